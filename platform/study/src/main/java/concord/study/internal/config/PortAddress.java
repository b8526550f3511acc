package concord.study.internal.config;

import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What users write as a device's {@code port}. */
public sealed interface PortAddress {

  /** Equal for two addresses that lead to the same port. */
  default String identity() {
    return toString();
  }

  /**
   * Reads a serial port's name or path, {@code tcp://host:port} or {@code listen://[address]:port}.
   *
   * @param base the folder against which a relative path is resolved
   * @throws IllegalArgumentException with the reason
   */
  static PortAddress parse(String text, Path base) {
    Matcher network =
        Pattern.compile("(tcp|listen)://(\\[[0-9a-fA-F:]+]|[\\w.-]*):(\\d{1,5})/?").matcher(text);
    if (network.matches()
        && Integer.parseInt(network.group(3)) >= 1
        && Integer.parseInt(network.group(3)) <= 65_535) {
      int number = Integer.parseInt(network.group(3));
      if (network.group(1).equals("listen")) {
        return new Listen(network.group(2), number);
      } else if (!network.group(2).isEmpty()) {
        return new Tcp(network.group(2), number);
      }
    }
    if (text.isBlank() || text.contains("://") || text.matches("[\\w.-]+:\\d+")) {
      throw new IllegalArgumentException(
          "'"
              + text
              + "' is not a port. Write a serial port such as /dev/ttyUSB0 or COM3, tcp://host:port or listen://:port");
    }
    boolean windowsName = text.matches("(?i)(\\\\\\\\\\.\\\\)?COM\\d+");
    return new Serial(
        windowsName ? text : base.resolve(text).toAbsolutePath().normalize().toString());
  }

  /** A serial port, a pseudo-terminal, or a symbolic link to one. */
  record Serial(String name) implements PortAddress {

    @Override
    public String identity() {
      try {
        return Path.of(name).toRealPath().toString();
      } catch (IOException | InvalidPathException absent) {
        return name;
      }
    }

    @Override
    public String toString() {
      return name;
    }
  }

  /** A device, or a serial-to-network adapter, that Concord calls. */
  record Tcp(String host, int number) implements PortAddress {

    @Override
    public String toString() {
      return "tcp://" + host + ":" + number;
    }
  }

  /** A device that calls Concord; on loopback unless an address is named. */
  record Listen(String address, int number) implements PortAddress {

    @Override
    public String toString() {
      return "listen://" + address + ":" + number;
    }
  }
}

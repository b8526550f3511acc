package concord.study.internal.config;

import concord.api.Connection;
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

  /** What a decoder is told of each connection. */
  default Connection connection() {
    return connectionOf(toString());
  }

  /** The same for an address as a recording has stored it. */
  static Connection connectionOf(String address) {
    if (address.startsWith("udp://") || address.startsWith("listen-udp://")) {
      return Connection.DATAGRAMS;
    }
    return address.startsWith("listen://") ? Connection.CALLED : Connection.JOINED;
  }

  /**
   * Reads a serial port's name or path, {@code tcp://host:port}, {@code udp://host:port}, {@code
   * listen://[address]:port}, {@code listen-udp://[address]:port} or {@code bluetooth://name}.
   *
   * @param base the folder against which a relative path is resolved
   * @throws IllegalArgumentException with the reason
   */
  static PortAddress parse(String text, Path base) {
    Matcher network =
        Pattern.compile("(tcp|udp|listen|listen-udp)://(\\[[0-9a-fA-F:]+]|[\\w.-]*):(\\d{1,5})/?")
            .matcher(text);
    if (network.matches()
        && Integer.parseInt(network.group(3)) >= 1
        && Integer.parseInt(network.group(3)) <= 65_535) {
      int number = Integer.parseInt(network.group(3));
      String host = network.group(2);
      boolean isUdp = network.group(1).endsWith("udp");
      if (network.group(1).startsWith("listen")) {
        return isUdp ? new ListenUdp(host, number) : new Listen(host, number);
      } else if (!host.isEmpty()) {
        return isUdp ? new Udp(host, number) : new Tcp(host, number);
      }
    }
    if (text.matches("bluetooth://[A-Za-z0-9_-]{1,40}")) {
      return new Bluetooth(text.substring("bluetooth://".length()));
    }
    if (text.isBlank() || text.contains("://") || text.matches("[\\w.-]+:\\d+")) {
      throw new IllegalArgumentException(
          "'"
              + text
              + "' is not a port. Write a serial port such as /dev/ttyUSB0 or COM3, tcp://host:port, udp://host:port, listen://:port or bluetooth://name");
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

  /** A device that answers Concord's datagrams. */
  record Udp(String host, int number) implements PortAddress {
    @Override
    public String toString() {
      return "udp://" + host + ":" + number;
    }
  }

  /** A device that sends datagrams unasked; on loopback unless an address is named. */
  record ListenUdp(String address, int number) implements PortAddress {
    @Override
    public String toString() {
      return "listen-udp://" + address + ":" + number;
    }
  }

  /** A Bluetooth device whose bytes the console's page relays. The name is the user's own. */
  record Bluetooth(String name) implements PortAddress {
    @Override
    public String toString() {
      return "bluetooth://" + name;
    }
  }
}

package concord.capture.internal.port;

import com.fazecast.jSerialComm.SerialPort;
import concord.common.internal.io.Disk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** The serial ports that the system lists. Pseudo-terminals work too, but are not listed. */
public final class SerialPorts {

  /**
   * One port.
   *
   * @param stableName a name that survives a restart, where the system has one; else empty
   */
  public record Listed(String name, String description, String stableName) {}

  private SerialPorts() {}

  public static List<Listed> list() throws IOException {
    Map<Path, Path> stableNames = new HashMap<>();
    Path byId = Path.of("/dev/serial/by-id");
    for (Path link : Files.isDirectory(byId) ? Disk.list(byId) : List.<Path>of()) {
      stableNames.put(byId.resolve(Files.readSymbolicLink(link)).normalize(), link);
    }
    SerialLibrary.load();
    return Stream.of(SerialPort.getCommPorts())
        .map(
            port -> {
              String path = port.getSystemPortPath();
              return path.startsWith("/")
                  ? new Listed(
                      path,
                      port.getPortDescription(),
                      Objects.toString(stableNames.get(Path.of(path)), ""))
                  : new Listed(port.getSystemPortName(), port.getPortDescription(), "");
            })
        .sorted(Comparator.comparing(Listed::name))
        .toList();
  }

  /**
   * Refuses, with the remedy, a port that is absent or that this user may not open. It is not
   * opened.
   */
  public static void checkUsable(String name, List<Listed> listed) throws IOException {
    SerialLink.checkFile(name);
    if (!name.startsWith("/")
        && listed.stream().noneMatch(port -> name.toUpperCase(Locale.ROOT).endsWith(port.name()))) {
      throw SerialLink.absent(name);
    }
  }
}

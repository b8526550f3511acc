package concord.capture.internal.port;

import static java.nio.charset.StandardCharsets.UTF_8;

import concord.common.internal.io.Sha256;
import concord.study.internal.config.PortAddress;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * A note in the user's home folder that a recording holds a port, so that whoever finds the port
 * busy can be told by what, from any study. It only explains: the system does the locking.
 */
public final class PortClaim implements Closeable {
  private final Path file;

  private PortClaim(Path file) {
    this.file = file;
  }

  /** A note that cannot be written stops no recording. */
  public static PortClaim of(PortAddress address, String recording, Path study) {
    Path file = fileOf(address);
    try {
      Files.createDirectories(folder());
      Files.write(
          file,
          List.of(
              String.valueOf(ProcessHandle.current().pid()),
              startOf(ProcessHandle.current()),
              recording,
              study.toAbsolutePath().normalize().toString()));
    } catch (IOException readOnlyHome) {
      // A busy port then gets the general advice.
    }
    return new PortClaim(file);
  }

  /**
   * Why a port could not be opened: the living recording that holds it, or else the fault's own
   * message.
   */
  public static String explain(PortAddress address, IOException fault) {
    return holderOf(address)
        .map(holder -> address + " is in use by " + holder + ". Stop that recording first")
        .orElse(String.valueOf(fault.getMessage()));
  }

  /** The living recording that holds a port, in words. */
  public static Optional<String> holderOf(PortAddress address) {
    try {
      List<String> note = Files.readAllLines(fileOf(address));
      if (note.size() == 4
          && ProcessHandle.of(Long.parseLong(note.get(0)))
              .filter(holder -> startOf(holder).equals(note.get(1)))
              .isPresent()) {
        return Optional.of(
            "the recording %s of the study in %s (process %s)"
                .formatted(note.get(2), note.get(3), note.get(0)));
      }
    } catch (IOException | NumberFormatException unclaimed) {
      // No recording of this user holds it.
    }
    return Optional.empty();
  }

  /** Systems reuse process numbers, so the time at which it started identifies a process. */
  private static String startOf(ProcessHandle process) {
    return process
        .info()
        .startInstant()
        .map(start -> String.valueOf(start.getEpochSecond()))
        .orElse("");
  }

  private static Path folder() {
    return Path.of(System.getProperty("user.home"), ".concord", "ports");
  }

  private static Path fileOf(PortAddress address) {
    return folder().resolve(Sha256.of(address.identity().getBytes(UTF_8)));
  }

  @Override
  public void close() {
    try {
      Files.deleteIfExists(file);
    } catch (IOException stays) {
      // The note counts only while its process lives.
    }
  }
}

package concord.client.device;

import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * What a file is, and what it holds.
 *
 * @param title the driver's
 * @param description how the driver read the file, a sentence for each thing that it had to find
 *     out
 * @param start the earliest time, in ISO 8601 as the file gives it; empty if it has no clock
 * @param skipped lines or records that could not be used
 * @param problem why the driver could not read it to its end, such as a setting that it still needs
 * @param toml a device's table for study.toml that reads such files
 */
public record FileInfo(
    DriverSettings driver,
    String title,
    List<String> description,
    Optional<String> start,
    Duration length,
    List<Series> channels,
    long skipped,
    boolean simulated,
    Optional<String> problem,
    String toml) {
  /**
   * One channel of the file.
   *
   * @param unit a UCUM code; empty if it is not known
   * @param first its first few good values
   */
  public record Series(
      String name, String unit, boolean waveform, long values, long good, List<Double> first) {}
}

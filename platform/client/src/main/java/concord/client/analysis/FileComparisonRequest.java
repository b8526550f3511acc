package concord.client.analysis;

import static concord.client.internal.check.Arguments.requireNoNull;

import concord.client.common.Request;
import concord.client.device.DeviceFile;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.Map;
import java.util.Optional;

/**
 * Two files to compare, with no study. By default their drivers, columns and shared channel are
 * detected.
 */
public final class FileComparisonRequest extends Request<FileComparisonRequest> {
  private final DeviceFile test;
  private final DeviceFile reference;
  private Map<String, String> settings = Map.of();
  private Optional<String> channel = Optional.empty();
  private ComparisonRequest comparison = ComparisonRequest.ofSharedChannel();
  private Optional<ZoneId> zone = Optional.empty();
  private Optional<LocalDate> date = Optional.empty();
  private Optional<LocalDateTime> start = Optional.empty();
  private Optional<Path> keptStudy = Optional.empty();

  private FileComparisonRequest(DeviceFile test, DeviceFile reference) {
    super(FileComparisonRequest.class);
    this.test = test;
    this.reference = reference;
  }

  public static FileComparisonRequest of(Path test, Path reference) {
    return of(DeviceFile.of(test), DeviceFile.of(reference));
  }

  public static FileComparisonRequest of(DeviceFile test, DeviceFile reference) {
    requireNoNull(test, reference);
    return new FileComparisonRequest(test, reference);
  }

  /** Settings for whichever file's driver has them, such as {@code date_order}. */
  public FileComparisonRequest withSettings(Map<String, String> settings) {
    return with(copy -> copy.settings = Map.copyOf(settings));
  }

  /** The channel to compare, such as {@code pulse}, where the files share several. */
  public FileComparisonRequest withChannel(String channel) {
    return with(copy -> copy.channel = Optional.of(channel));
  }

  /**
   * The lag, the pairing and the statistics. Its test and reference, unless they are empty, each
   * name a channel or a column of that file. Its one subject, if any, is the code to show.
   */
  public FileComparisonRequest withComparison(ComparisonRequest comparison) {
    requireNoNull(comparison);
    require(
        comparison.subjects().size() < 2,
        "subject",
        "can name only one, since two files are one recording.");
    require(
        comparison.recordings().isEmpty(), "recording", "is for a study, and not for two files.");
    require(
        comparison.otherTests().isEmpty(),
        "test",
        "can name only one for two files. A study compares several devices.");
    return with(copy -> copy.comparison = comparison);
  }

  /** Of times that name none. The default is the machine's. */
  public FileComparisonRequest withZone(ZoneId zone) {
    return with(copy -> copy.zone = Optional.of(zone));
  }

  /** The day of a file that has only times of day. The default is the other file's. */
  public FileComparisonRequest withDate(LocalDate date) {
    return with(copy -> copy.date = Optional.of(date));
  }

  /** When a file that has only elapsed time began. The default is when the other did. */
  public FileComparisonRequest withStart(LocalDateTime start) {
    return with(copy -> copy.start = Optional.of(start));
  }

  /** Keeps the study that the comparison is made in, in this new or empty folder. */
  public FileComparisonRequest withKeptStudy(Path folder) {
    return with(copy -> copy.keptStudy = Optional.of(folder));
  }

  public DeviceFile test() {
    return test;
  }

  public DeviceFile reference() {
    return reference;
  }

  public Map<String, String> settings() {
    return settings;
  }

  public Optional<String> channel() {
    return channel;
  }

  public ComparisonRequest comparison() {
    return comparison;
  }

  public Optional<ZoneId> zone() {
    return zone;
  }

  public Optional<LocalDate> date() {
    return date;
  }

  public Optional<LocalDateTime> start() {
    return start;
  }

  public Optional<Path> keptStudy() {
    return keptStudy;
  }
}

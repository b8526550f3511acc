package concord.client.capture;

import static concord.client.internal.check.Arguments.requireNoNull;

import concord.client.common.Request;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** Files that were recorded together, and become one recording. */
public final class ImportRequest extends Request<ImportRequest> {

  private final String subject;
  private Map<String, Path> files = Map.of();
  private Optional<LocalDate> date = Optional.empty();
  private Optional<LocalDateTime> start = Optional.empty();

  private ImportRequest(String subject) {
    super(ImportRequest.class);
    this.subject = subject;
  }

  /** The subject is an enrolled code, or {@link RecordingRequest#BENCH}. */
  public static ImportRequest of(String subject) {
    requireNoNull(subject);
    return new ImportRequest(subject);
  }

  /** The day of the first row, for files that have only a time of day. */
  public ImportRequest withDate(LocalDate date) {
    return with(copy -> copy.date = Optional.of(date));
  }

  /** When the files began, in the study's time zone, for files that have only elapsed time. */
  public ImportRequest withStart(LocalDateTime start) {
    return with(copy -> copy.start = Optional.of(start));
  }

  /** Adds the file of a device in study.toml. Several devices may read one file. */
  public ImportRequest withFile(String device, Path file) {
    requireNoNull(device, file);
    require(
        !files.containsKey(device),
        "device",
        device + " is given two files. Import them as separate recordings.");
    Map<String, Path> more = new LinkedHashMap<>(files);
    more.put(device, file);
    return with(copy -> copy.files = Collections.unmodifiableMap(more));
  }

  public String subject() {
    return subject;
  }

  public Map<String, Path> files() {
    return files;
  }

  public Optional<LocalDate> date() {
    return date;
  }

  public Optional<LocalDateTime> start() {
    return start;
  }
}

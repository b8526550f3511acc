package concord.wfdb.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import concord.api.DeviceTime;
import concord.api.InputFile;
import concord.api.UnreadableInputException;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A header file. It describes either signals or the segments of a longer record. Its comments,
 * which may describe the patient, are not read.
 *
 * @param frames of each signal; 0 if the header does not say
 */
record RecordHeader(
    double framesPerSecond,
    long frames,
    DeviceTime start,
    List<SignalLine> signals,
    List<Segment> segments) {
  static final int MAX_BYTES = InputFile.START_BYTES;

  private static final double DEFAULT_FRAMES_PER_SECOND = 250;
  private static final Pattern TIME =
      Pattern.compile("(?:(?:(\\d\\d?):)?(\\d\\d?):)?(\\d\\d?(?:\\.\\d{0,9})?)");
  private static final DateTimeFormatter DATE =
      DateTimeFormatter.ofPattern("d/M/uuuu", Locale.ROOT).withResolverStyle(ResolverStyle.STRICT);

  /** A segment named {@code ~} is a gap, and one of no frames only lists the signals. */
  record Segment(String name, long frames) {
    boolean hasSignals() {
      return frames > 0 && !name.equals("~");
    }
  }

  static boolean isHeader(String fileName) {
    return fileName.toLowerCase(Locale.ROOT).endsWith(".hea");
  }

  static RecordHeader parse(byte[] bytes) {
    List<String> lines =
        new String(bytes, UTF_8)
            .replace("\uFEFF", "")
            .lines()
            .map(String::strip)
            .filter(line -> !line.isEmpty() && !line.startsWith("#"))
            .toList();
    try {
      String[] fields = lines.get(0).split("\\s+", -1);
      boolean segmented = fields[0].contains("/");
      List<String> rest =
          lines.subList(
              1, 1 + Integer.parseInt(segmented ? fields[0].replaceFirst(".*/", "") : fields[1]));
      double rate =
          fields.length > 2
              ? Double.parseDouble(fields[2].replaceFirst("/.*", ""))
              : DEFAULT_FRAMES_PER_SECOND;
      if (!(rate >= 1e-5 && rate <= 1e7)) {
        throw new IllegalArgumentException("no rate");
      }
      return new RecordHeader(
          rate,
          fields.length > 3 ? Long.parseUnsignedLong(fields[3]) : 0,
          start(fields),
          segmented ? List.of() : rest.stream().map(SignalLine::parse).toList(),
          segmented
              ? rest.stream()
                  .map(line -> line.split("\\s+", -1))
                  .map(parts -> new Segment(parts[0], Long.parseUnsignedLong(parts[1])))
                  .toList()
              : List.of());
    } catch (IndexOutOfBoundsException | IllegalArgumentException malformed) {
      throw new UnreadableInputException(
          "it is not a complete WFDB header. One has a line with the record's name, its number of signals and their rate, and then a line for each signal");
    }
  }

  /** Those that the record needs, in the order in which they are read. */
  List<String> files() {
    return Stream.concat(
            segments.stream().filter(Segment::hasSignals).map(segment -> segment.name() + ".hea"),
            signals.stream().map(SignalLine::file).filter(file -> !file.equals("~")))
        .distinct()
        .toList();
  }

  Duration lengthOf(long someFrames) {
    double seconds = someFrames / framesPerSecond;
    if (!(seconds >= 0 && seconds < 1e9)) {
      throw new UnreadableInputException(
          "by its header the record lasts more than 30 years, so the header is damaged");
    }
    return Duration.of(Math.round(seconds * 1e6), ChronoUnit.MICROS);
  }

  /**
   * With a malformed date only the time of day is known, and with neither only the time since the
   * start.
   */
  private static DeviceTime start(String[] fields) {
    Matcher time = TIME.matcher(fields.length > 4 ? fields[4] : "");
    if (!time.matches()) {
      return new DeviceTime.Elapsed(Duration.ZERO);
    }
    LocalTime clock =
        LocalTime.MIDNIGHT
            .plusHours(Long.parseLong(Objects.toString(time.group(1), "0")))
            .plusMinutes(Long.parseLong(Objects.toString(time.group(2), "0")))
            .plus(Math.round(Double.parseDouble(time.group(3)) * 1e6), ChronoUnit.MICROS);
    try {
      return new DeviceTime.Local(
          LocalDate.parse(fields.length > 5 ? fields[5] : "", DATE).atTime(clock));
    } catch (DateTimeException noDate) {
      return clock.equals(LocalTime.MIDNIGHT)
          ? new DeviceTime.Elapsed(Duration.ZERO)
          : new DeviceTime.TimeOfDay(clock);
    }
  }
}

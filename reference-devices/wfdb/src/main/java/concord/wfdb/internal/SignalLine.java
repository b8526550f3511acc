package concord.wfdb.internal;

import concord.signal.measurement.Signal;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A header's line about one signal.
 *
 * @param skew frames by which the signal is stored late
 * @param offset bytes before the first sample in its file
 * @param gain stored units to a physical one; 0 if the signal is not calibrated
 * @param checksum of all its samples, in 16 bits
 */
record SignalLine(
    String file,
    SampleFormat format,
    int perFrame,
    int skew,
    long offset,
    double gain,
    int baseline,
    String unit,
    int initial,
    OptionalInt checksum,
    String label) {
  private static final int MAX_PER_FRAME = 10_000;
  private static final Pattern FORMAT =
      Pattern.compile("(\\d+)(?:x(\\d+))?(?::(\\d+))?(?:\\+(\\d+))?");

  /** A unit may hold slashes of its own, as in {@code 10/mL/min}. */
  private static final Pattern GAIN = Pattern.compile("([^(/]+)(?:\\((-?\\d+)\\))?(?:/(.*))?");

  /** Throws an {@link IllegalArgumentException} if the line is malformed. */
  static SignalLine parse(String line) {
    String[] fields = line.split("\\s+", 9);
    Matcher format = FORMAT.matcher(field(fields, 1, ""));
    Matcher gain = GAIN.matcher(field(fields, 2, "0"));
    if (!format.matches()
        || !gain.matches()
        || !Double.isFinite(Double.parseDouble(gain.group(1)))
        || number(format.group(2), 1) > MAX_PER_FRAME) {
      throw new IllegalArgumentException("no format or gain");
    }
    int zero = Integer.parseInt(field(fields, 4, "0"));
    return new SignalLine(
        fields[0],
        SampleFormat.numbered(format.group(1)),
        Math.max(1, number(format.group(2), 1)),
        number(format.group(3), 0),
        number(format.group(4), 0),
        Double.parseDouble(gain.group(1)),
        number(gain.group(2), zero),
        Objects.toString(gain.group(3), "mV"),
        Integer.parseInt(field(fields, 5, String.valueOf(zero))),
        fields.length > 6 ? OptionalInt.of(Integer.parseInt(fields[6])) : OptionalInt.empty(),
        field(fields, 8, "signal"));
  }

  /** One that is not calibrated keeps its stored numbers, and so is of no standard quantity. */
  Signal.Source source(double framesPerSecond) {
    return new Signal.Source(
        label, label, gain == 0 ? "counts" : unit, framesPerSecond * perFrame, 0);
  }

  double physical(int stored) {
    return format.isNoValue(stored)
        ? Double.NaN
        : ((double) stored - baseline) / (gain == 0 ? 1 : gain);
  }

  private static String field(String[] fields, int index, String otherwise) {
    return index < fields.length ? fields[index] : otherwise;
  }

  private static int number(@Nullable String digits, int otherwise) {
    return digits == null ? otherwise : Integer.parseInt(digits);
  }
}

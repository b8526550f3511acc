package concord.signal.sensor;

import static java.util.stream.Collectors.joining;

import concord.api.Decoder;
import concord.api.Output;
import concord.api.Setting;
import concord.api.Settings;
import concord.api.UnreadableInputException;
import concord.signal.internal.time.NumericTimes;
import concord.signal.packet.PacketLayout;
import concord.signal.table.Header;
import concord.signal.table.Row;
import concord.signal.text.BadLineException;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * An oscilloscope's capture: one curve down the rows of a table, with the time of each point in one
 * column and its value in another.
 */
public final class ScopeCapture {
  public static final Setting<String> TRACE =
      Setting.text(
          "trace",
          "The column of the curve in an oscilloscope's file, by name or position, if several vary");

  /** Slower points are a logger's, and no one flash. */
  private static final double MAX_STEP_SECONDS = 1e-3;

  private static final int MIN_POINTS = 8;

  private final int time;
  private final int trace;
  private final double secondsPerCount;
  private final double startSeconds;

  private ScopeCapture(int time, int trace, double secondsPerCount, double startSeconds) {
    this.startSeconds = startSeconds;
    this.time = time;
    this.trace = trace;
    this.secondsPerCount = secondsPerCount;
  }

  /** Uses a captured curve. */
  public interface Receiver {
    /** {@code trigger} is the index of the first point whose time is not negative. */
    void curve(double[] points, double sampleUs, int trigger);
  }

  /**
   * As {@link SensorLines#decoder}, but a file that is a capture gives its one curve to {@code
   * captures}.
   */
  public static <M> Decoder orSensorLines(
      Settings settings, Output output, SensorHandler<M> lines, Receiver captures) {
    return PacketLayout.decoder(
        settings,
        output,
        new CaptureOrLines(settings, output, SensorLines.lines(settings, output, lines), captures));
  }

  /** A captured curve, which stands alone at the time zero. */
  public static Averager.Mean asMean(Curve curve) {
    return new Averager.Mean(curve, SensorClock.COUNTER_ZERO, Duration.ZERO, 1);
  }

  /** Whether a table is one. */
  public static boolean isIn(Header header) {
    return timeColumn(header).isPresent();
  }

  /** Throws if the table is a capture, but does not show which column is the curve. */
  static Optional<ScopeCapture> in(Header header, Settings settings) {
    return timeColumn(header).stream()
        .mapToObj(
            time ->
                new ScopeCapture(
                    time,
                    settings
                        .find(TRACE)
                        .map(header::index)
                        .orElseGet(() -> onlyTrace(header, time)),
                    secondsPerCount(header, time),
                    stated(header, "Start").orElse(0.0)))
        .findAny();
  }

  double seconds(Row row) throws BadLineException {
    return startSeconds + row.number(time) * secondsPerCount;
  }

  /** Keysight leaves the points beyond its screen empty. */
  boolean hasValue(Row row) {
    return !row.isEmpty(trace);
  }

  double value(Row row) throws BadLineException {
    return row.number(trace);
  }

  String inWords(Header header) {
    return "It is an oscilloscope's capture, with the time in %s and the curve in %s"
        .formatted(header.label(time), header.label(trace));
  }

  /** The first column of numbers, if it rises in tiny steps and the table is not one of curves. */
  private static OptionalInt timeColumn(Header header) {
    if (header.examples().size() < MIN_POINTS
        || header.names().size() > 16
        || header.names().stream().anyMatch(name -> name.matches("(?i)y[ _]?0|count1"))) {
      return OptionalInt.empty();
    }
    int[] numeric = numericColumns(header).toArray();
    return numeric.length > 1
            && NumericTimes.usualStep(header.examples(), numeric[0])
                    * secondsPerCount(header, numeric[0])
                < MAX_STEP_SECONDS
        ? OptionalInt.of(numeric[0])
        : OptionalInt.empty();
  }

  private static double secondsPerCount(Header header, int time) {
    return stated(header, "Increment")
        .orElseGet(
            () -> NumericTimes.evidentUnit(header, time, header.examples().get(0)).seconds());
  }

  /** Rigol numbers the points, and gives their start and their spacing in place of two units. */
  private static Optional<Double> stated(Header header, String name) {
    return header.find(name).stream()
        .mapToObj(header::unit)
        .filter(text -> text.matches("-?\\d+(\\.\\d+)?([eE][-+]\\d+)?"))
        .map(Double::valueOf)
        .findAny();
  }

  private static int onlyTrace(Header header, int time) {
    int[] varying =
        numericColumns(header)
            .filter(
                column ->
                    column != time
                        && header.examples().stream()
                                .map(row -> row.text(column))
                                .filter(text -> !text.isEmpty())
                                .distinct()
                                .limit(2)
                                .count()
                            > 1)
            .toArray();
    int[] candidates =
        varying.length > 0
            ? varying
            : numericColumns(header).filter(column -> column != time).toArray();
    if (candidates.length > 1) {
      throw new UnreadableInputException(
          "the capture has several traces: %s. Set 'trace' to the one with the light, as in trace = \"%s\""
              .formatted(
                  IntStream.of(candidates).mapToObj(header::label).collect(joining(", ")),
                  header.reference(candidates[0])));
    }
    return candidates[0];
  }

  /** Tektronix writes its settings beside the first rows, so only the later rows tell. */
  private static IntStream numericColumns(Header header) {
    Row last = header.examples().get(header.examples().size() - 2);
    return IntStream.range(0, header.names().size())
        .filter(
            column ->
                last.optionalNumber(column).isPresent()
                    && header.examples().stream().filter(row -> row.isEmpty(column)).count()
                        < header.examples().size() / 4);
  }
}

package concord.spo2.internal;

import concord.api.Channel;
import concord.api.DeviceTime;
import concord.api.Event;
import concord.api.Output;
import concord.api.SettingException;
import concord.api.Settings;
import concord.api.UnreadableInputException;
import concord.signal.sensor.SensorHandler;
import concord.signal.sensor.SensorLines;
import concord.signal.table.Header;
import concord.signal.table.Row;
import concord.signal.text.BadLineException;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads light from sensor lines, and starts afresh after each gap. */
final class LightReader implements SensorHandler<Light> {
  static final String MULTIPLEXED_COLUMN = "light";

  /** A longer hole can hide a whole upstroke. A shorter one is bridged by a straight line. */
  private static final Duration LONGEST_STEP = Duration.ofMillis(200);

  private static final List<String> OPTIONAL = List.of("ambient", "ax", "ay", "az");
  private static final double LONGEST_STEP_NANOS = LONGEST_STEP.toNanos();
  private static final double SLOWEST_USUAL_STEP_NANOS = 110e6;
  private static final double FASTEST_USUAL_STEP_NANOS = 150e3;
  private static final int MOST_ODD_STEPS = 20;
  private static final int ABSENT = -1;

  private final Settings settings;
  private final Output output;
  private final Oximetry results;
  private int oddSteps;
  private int[] columns = {};
  private @Nullable LightSink stretch;
  private Duration start = Duration.ZERO;
  private Duration last = Duration.ZERO;

  LightReader(Settings settings, Output output) {
    this.settings = settings;
    this.output = output;
    this.results = new Oximetry(settings, output);
    if (settings
        .find(SensorLines.RATE)
        .filter(rate -> rate * LONGEST_STEP.toMillis() < 2000)
        .isPresent()) {
      throw new SettingException(
          "rate", "'rate' must be at least 10 lines a second to follow a pulse");
    }
  }

  @Override
  public List<String> wanted() {
    return settings.get(Spo2Driver.MULTIPLEXED)
        ? List.of(MULTIPLEXED_COLUMN)
        : List.of(settings.get(Spo2Driver.RED), settings.get(Spo2Driver.IR));
  }

  @Override
  public Duration longestStep() {
    return LONGEST_STEP;
  }

  @Override
  public List<Channel> channels() {
    return Oximetry.CHANNELS;
  }

  @Override
  public Collection<Integer> header(Header header) {
    if (settings.get(Spo2Driver.MULTIPLEXED) && settings.find(Spo2Driver.RED_LEVEL).isEmpty()) {
      output.event(
          new Event(
              Event.Kind.WARNING,
              "the lower level is taken for red. Confirm it with the setting red_level, as the wrong one gives a wrong SpO2",
              DeviceTime.NONE));
    }
    List<String> colours = wanted();
    columns =
        IntStream.concat(
                IntStream.of(
                    header.index(colours.get(0)), header.index(colours.get(colours.size() - 1))),
                OPTIONAL.stream().mapToInt(name -> header.find(name).orElse(ABSENT)))
            .toArray();
    return IntStream.of(columns).filter(column -> column != ABSENT).boxed().toList();
  }

  @Override
  public Light read(Row row) throws BadLineException {
    return new Light(
        cell(row, 0), cell(row, 1), cell(row, 2), cell(row, 3), cell(row, 4), cell(row, 5));
  }

  @Override
  public void measured(Light light, DeviceTime time) {
    if (!(time instanceof DeviceTime.Counter counter)) {
      throw new UnreadableInputException(
          "the lines have no column time_ms. Set 'time' to the column of the millisecond counter, or 'rate' to the lines sent each second");
    }
    double stepNanos = nanosBetween(last, counter.count());
    checkPace(stepNanos);
    if (stepNanos > LONGEST_STEP_NANOS) {
      gap();
    }
    if (stretch == null) {
      start = counter.count();
      stretch = newStretch(time);
    }
    last = counter.count();
    stretch.next(nanosBetween(start, last) / 1e9, light);
  }

  @Override
  public void gap() {
    if (stretch != null) {
      stretch.finish();
      stretch = null;
    }
  }

  private LightSink newStretch(DeviceTime time) {
    DoubleFunction<LightSink> analysis =
        seconds ->
            new Stretch(settings, time.plus(Duration.ofNanos(Math.round(seconds * 1e9))), results);
    return settings.get(Spo2Driver.MULTIPLEXED)
        ? new Demultiplexer(settings, analysis)
        : analysis.apply(0);
  }

  /**
   * Slow lines would show a fast pulse as a slow one, and a counter in another unit would show
   * none.
   */
  private void checkPace(double stepNanos) {
    boolean odd =
        stepNanos > SLOWEST_USUAL_STEP_NANOS
            || (stepNanos > 0 && stepNanos < FASTEST_USUAL_STEP_NANOS);
    oddSteps = odd ? oddSteps + 1 : 0;
    if (oddSteps == MOST_ODD_STEPS) {
      throw new UnreadableInputException(
          "the lines are "
              + stepNanos / 1e6
              + " ms apart by their counter. It must count milliseconds, and at least 10 lines must come each second");
    }
  }

  private static double nanosBetween(Duration from, Duration to) {
    return 1e9 * (to.toSeconds() - from.toSeconds()) + (to.toNanosPart() - from.toNanosPart());
  }

  private double cell(Row row, int field) throws BadLineException {
    return columns[field] == ABSENT ? 0 : row.number(columns[field]);
  }
}

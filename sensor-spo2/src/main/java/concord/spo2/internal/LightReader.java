package concord.spo2.internal;

import concord.api.Channel;
import concord.api.DeviceTime;
import concord.api.Event;
import concord.api.Output;
import concord.api.Range;
import concord.api.Setting;
import concord.api.SettingException;
import concord.api.Settings;
import concord.api.UnreadableInputException;
import concord.signal.sensor.SensorHandler;
import concord.signal.sensor.SensorLines;
import concord.signal.table.Header;
import concord.signal.table.Row;
import concord.signal.text.BadLineException;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads light from sensor lines, and starts afresh after each gap. */
final class LightReader implements SensorHandler<Light> {
  static final String MULTIPLEXED_COLUMN = "light";

  /** A longer hole can hide a whole upstroke. A shorter one is bridged by a straight line. */
  private static final Duration MAX_STEP = Duration.ofMillis(200);

  private static final List<String> OPTIONAL = List.of("ambient", "ax", "ay", "az");
  private static final long MAX_STEP_NANOS = MAX_STEP.toNanos();
  private static final long MAX_EXPECTED_STEP_NANOS = 110_000_000;
  private static final long MIN_EXPECTED_STEP_NANOS = 150_000;
  private static final int MAX_ODD_STEPS = 20;
  private static final int MIN_SECONDS = 8;
  private static final int ABSENT = -1;

  private final Settings settings;
  private final Output output;
  private final Oximetry results;
  private int oddSteps;
  private int[] columns = {};
  private @Nullable LightSink stretch;
  private long startNanos;
  private long lastNanos;
  private long longestStretchNanos;

  LightReader(Settings settings, Output output) {
    this.settings = settings;
    this.output = output;
    this.results = new Oximetry(settings, output);
    if (settings
        .find(SensorLines.RATE)
        .filter(rate -> rate * MAX_STEP.toMillis() < 2000)
        .isPresent()) {
      throw new SettingException(
          "rate", "'rate' must be at least 10 lines a second to follow a pulse");
    }
    if (settings.find(Spo2Driver.PPG).isPresent()
        && (settings.get(Spo2Driver.MULTIPLEXED)
            || settings.find(Setting.CALIBRATION).isPresent())) {
      throw new SettingException(
          Spo2Driver.PPG.key(),
          "'ppg' is for one colour, which can be neither multiplexed nor calibrated");
    }
  }

  @Override
  public List<String> wanted() {
    return Spo2Driver.lightColumns(settings);
  }

  @Override
  public Duration longestStep() {
    return MAX_STEP;
  }

  @Override
  public boolean takesAnyClock() {
    return true;
  }

  @Override
  public Optional<Range> usualStepSeconds() {
    return Optional.of(new Range(MIN_EXPECTED_STEP_NANOS / 1e9, MAX_EXPECTED_STEP_NANOS / 1e9));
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
    int[] all =
        IntStream.concat(
                IntStream.of(
                    header.index(colours.get(0)), header.index(colours.get(colours.size() - 1))),
                OPTIONAL.stream().mapToInt(name -> header.find(name).orElse(ABSENT)))
            .toArray();
    boolean accelerometer = IntStream.of(all).skip(Light.AX).anyMatch(column -> column != ABSENT);
    int counts = all[Light.AMBIENT] == ABSENT ? Light.AMBIENT : Light.AX;
    columns = Arrays.copyOf(all, accelerometer ? all.length : counts);
    return IntStream.of(columns).filter(column -> column != ABSENT).boxed().toList();
  }

  @Override
  public Light read(Row row) throws BadLineException {
    double[] fields = new double[columns.length];
    for (int field = 0; field < fields.length; field++) {
      fields[field] = columns[field] == ABSENT ? 0 : row.number(columns[field]);
    }
    return new Light(fields);
  }

  @Override
  public void measured(Light light, DeviceTime time) {
    if (time instanceof DeviceTime.None) {
      throw new UnreadableInputException(
          "the lines have no column time_ms. Set 'time' to the column of the counter, or 'rate' to the lines sent each second");
    }
    long nanos = time.sinceZero().toNanos();
    long stepNanos = nanos - lastNanos;
    checkPace(stepNanos);
    if (stepNanos > MAX_STEP_NANOS) {
      gap();
    }
    if (stretch == null) {
      startNanos = nanos;
      stretch = newStretch(time);
    }
    lastNanos = nanos;
    longestStretchNanos = Math.max(longestStretchNanos, nanos - startNanos);
    stretch.next((double) (nanos - startNanos) / 1e9, light);
  }

  @Override
  public void gap() {
    if (stretch != null) {
      stretch.finish();
      stretch = null;
    }
  }

  @Override
  public Optional<String> whyNoResult() {
    return results.hasReported()
        ? Optional.empty()
        : Optional.of(
            String.format(
                Locale.ROOT,
                "it is too short for an SpO2 or a pulse. Its longest stretch without a gap lasts %.1f s, and a value takes %d s or more. If that length is wrong, check 'rate' or 'time_unit'",
                longestStretchNanos / 1e9,
                MIN_SECONDS));
  }

  private LightSink newStretch(DeviceTime time) {
    DoubleFunction<LightSink> analysis =
        seconds ->
            new Stretch(
                settings,
                columns.length,
                time.plus(Duration.ofNanos(Math.round(seconds * 1e9))),
                results);
    return settings.get(Spo2Driver.MULTIPLEXED)
        ? new Demultiplexer(settings, analysis)
        : analysis.apply(0);
  }

  /**
   * Slow lines would show a fast pulse as a slow one, and a counter in another unit would show
   * none.
   */
  private void checkPace(long stepNanos) {
    boolean odd =
        stepNanos > MAX_EXPECTED_STEP_NANOS
            || (stepNanos > 0 && stepNanos < MIN_EXPECTED_STEP_NANOS);
    oddSteps = odd ? oddSteps + 1 : 0;
    if (oddSteps == MAX_ODD_STEPS) {
      throw new UnreadableInputException(
          "the lines are "
              + (double) stepNanos / 1e6
              + " ms apart by their counter. If that is not so, set time_unit, or tick_hz to its counts a second. At least 10 lines must come each second");
    }
  }
}

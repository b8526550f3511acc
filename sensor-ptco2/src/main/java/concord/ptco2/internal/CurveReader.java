package concord.ptco2.internal;

import static java.util.Objects.requireNonNull;

import concord.api.Channel;
import concord.api.DeviceTime;
import concord.api.Quantity;
import concord.api.Settings;
import concord.api.UnreadableInputException;
import concord.signal.sensor.Clipping;
import concord.signal.sensor.ConditionColumns;
import concord.signal.sensor.Curve;
import concord.signal.sensor.CurveColumns;
import concord.signal.sensor.SensorHandler;
import concord.signal.table.Header;
import concord.signal.table.Row;
import concord.signal.text.BadLineException;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Reads the part of each line's curve that is to be fitted. */
final class CurveReader implements SensorHandler<Curve> {
  static final Quantity LED_CURRENT = new Quantity("led_ma", "LED current", "mA");

  static final int MIN_POINTS = 6;

  private final int skipped;
  private final Clipping clipping;
  private final BiConsumer<Curve, DeviceTime> curves;
  private final Runnable breaks;
  private @Nullable Columns columns;
  private Optional<Double> lastCurrent = Optional.empty();

  private record Columns(CurveColumns points, ConditionColumns conditions) {}

  /** {@code breaks} hears of each place across which curves must not be averaged. */
  CurveReader(Settings settings, BiConsumer<Curve, DeviceTime> curves, Runnable breaks) {
    this.skipped = skippedPoints(settings);
    this.clipping = new Clipping(settings);
    this.curves = curves;
    this.breaks = breaks;
  }

  static int skippedPoints(Settings settings) {
    return (int)
        Math.ceil(settings.get(Ptco2Driver.SKIP_US) / settings.get(Ptco2Driver.SAMPLE_US) - 1e-9);
  }

  /**
   * The part of an oscilloscope's curve that is to be fitted. {@code skip_us} counts from its
   * trigger.
   */
  static Curve captured(Settings settings, double[] all, int trigger) {
    int skipped = skippedPoints(settings);
    requireEnough(all.length - trigger, skipped);
    double[] points = Arrays.copyOfRange(all, trigger + skipped, all.length);
    return new Curve(points, false, Map.of());
  }

  private static void requireEnough(int points, int skipped) {
    if (points - skipped < MIN_POINTS) {
      throw new UnreadableInputException(
          "a fit needs %d points, but the curves have %d, of which skip_us leaves out %d. Check skip_us and sample_us"
              .formatted(MIN_POINTS, points, skipped));
    }
  }

  @Override
  public List<String> wanted() {
    return List.of("y0");
  }

  @Override
  public Duration longestStep() {
    return Duration.ofMinutes(2);
  }

  @Override
  public boolean takesAnyClock() {
    return true;
  }

  @Override
  public List<Channel> channels() {
    return Lifetimes.CHANNELS;
  }

  @Override
  public Collection<Integer> header(Header header) {
    CurveColumns points = CurveColumns.in(header, 'y');
    requireEnough(points.size(), skipped);
    columns =
        new Columns(
            points, new ConditionColumns(header, List.of(Quantity.TEMPERATURE, LED_CURRENT)));
    return points.indexes().boxed().toList();
  }

  @Override
  public Curve read(Row row) throws BadLineException {
    Columns known = requireNonNull(columns);
    double[] all = known.points().read(row);
    double[] points = Arrays.copyOfRange(all, skipped, all.length);
    return new Curve(points, clipping.reachesFullScale(points), known.conditions().read(row));
  }

  @Override
  public void measured(Curve curve, DeviceTime time) {
    Optional<Double> current = Optional.ofNullable(curve.conditions().get(LED_CURRENT));
    if (current.isPresent()
        && lastCurrent.isPresent()
        && !DarkCurves.isSameCurrent(current.get(), lastCurrent.get())) {
      breaks.run();
    }
    lastCurrent = current;
    curves.accept(curve, time);
  }

  @Override
  public void gap() {
    breaks.run();
  }
}

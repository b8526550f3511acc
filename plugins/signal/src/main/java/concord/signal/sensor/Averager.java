package concord.signal.sensor;

import static java.util.stream.Collectors.toMap;

import concord.api.Channel;
import concord.api.DeviceTime;
import concord.api.Quality;
import concord.api.Quantity;
import concord.api.Sample;
import concord.api.Setting;
import concord.api.Settings;
import java.time.Duration;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;

/** Averages curves point by point, so many at a time, and never across a pause. */
public final class Averager {
  public static final Setting<Integer> AVERAGE =
      Setting.integer("average", 1, 100_000, "How many lines are averaged into one result")
          .byDefault("1");

  /**
   * A step this many times the usual one ends a burst of curves, so a lost line shifts no later
   * burst.
   */
  private static final int PAUSE = 20;

  private static final Duration MIN_PAUSE = Duration.ofSeconds(1);

  private final int wanted;
  private final Consumer<Mean> sink;
  private final Map<Quantity, DoubleSummaryStatistics> conditions = new HashMap<>();
  private double[] sums = {};
  private boolean saturated;
  private int count;
  private DeviceTime first = DeviceTime.NONE;
  private Duration span = Duration.ZERO;

  /**
   * The mean of some curves.
   *
   * @param completeness from 0 to 1: how many of the curves that were asked for it holds
   */
  public record Mean(Curve curve, DeviceTime middle, Duration period, double completeness) {
    /** A result that was computed from this mean. A value that is not finite is missing. */
    public Sample sample(Channel channel, double value) {
      Sample sample = Sample.computed(channel, value, middle).over(period);
      return completeness == 1
          ? sample
          : sample.flagged("partial", completeness < 0.5 ? Quality.QUESTIONABLE : Quality.GOOD);
    }
  }

  public Averager(Settings settings, Consumer<Mean> sink) {
    this.wanted = settings.get(AVERAGE);
    this.sink = sink;
  }

  public void add(Curve curve, DeviceTime time) {
    if (count > 0 && (curve.points().length != sums.length || isAfterPause(time))) {
      flush();
    }
    if (count++ == 0) {
      first = time;
      sums = new double[curve.points().length];
    }
    span = sinceFirst(time);
    for (int point = 0; point < sums.length; point++) {
      sums[point] += curve.points()[point];
    }
    saturated |= curve.isSaturated();
    curve
        .conditions()
        .forEach(
            (quantity, value) ->
                conditions
                    .computeIfAbsent(quantity, absent -> new DoubleSummaryStatistics())
                    .accept(value));
    if (count == wanted) {
      flush();
    }
  }

  /** Gives the mean of the curves so far, if there are any. */
  public void flush() {
    if (count == 0) {
      return;
    }
    int curves = count;
    Curve mean =
        new Curve(
            Arrays.stream(sums).map(sum -> sum / curves).toArray(),
            saturated,
            conditions.entrySet().stream()
                .collect(toMap(Map.Entry::getKey, condition -> condition.getValue().getAverage())));
    count = 0;
    saturated = false;
    conditions.clear();
    Duration period = curves == 1 ? Duration.ZERO : span.plus(span.dividedBy(curves - 1));
    sink.accept(new Mean(mean, first.plus(span.dividedBy(2)), period, (double) curves / wanted));
  }

  private boolean isAfterPause(DeviceTime time) {
    Duration step = sinceFirst(time).minus(span);
    return count > 1
        && step.compareTo(MIN_PAUSE) > 0
        && step.compareTo(span.dividedBy(count - 1).multipliedBy(PAUSE)) > 0;
  }

  private Duration sinceFirst(DeviceTime time) {
    return time.getClass() == first.getClass()
        ? time.sinceZero().minus(first.sinceZero())
        : Duration.ZERO;
  }
}

package concord.spo2.internal;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;

import concord.api.DeviceTime;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** Reports the commonest of each cycle's estimates as one result, which covers that cycle. */
final class ModalCycle {
  private static final double RATIO_STEP = 0.01;
  private static final double PERFUSION_STEP = 0.05;
  private static final double PULSE_STEP = 0.01;

  private final Duration length;
  private final Oximetry results;
  private final List<Estimate> estimates = new ArrayList<>();
  private DeviceTime end = DeviceTime.NONE;
  private Duration elapsed = Duration.ZERO;

  ModalCycle(Duration length, Oximetry results) {
    this.length = length;
    this.results = results;
  }

  void secondEnded(DeviceTime now, Optional<Estimate> estimate) {
    estimate.ifPresent(estimates::add);
    end = now;
    elapsed = elapsed.plusSeconds(1);
    if (elapsed.equals(length)) {
      close();
    }
  }

  void close() {
    if (!estimates.isEmpty()) {
      results.report(summary());
    }
    estimates.clear();
    elapsed = Duration.ZERO;
  }

  private Estimate summary() {
    DeviceTime middle = end.plus(elapsed.dividedBy(-2));
    List<Estimate> ofPulse = counted(SignalQuality::ofPulse);
    List<Estimate> ofRatio = counted(SignalQuality::ofRatio);
    SignalQuality verdict =
        new SignalQuality(
            doubts(ofPulse, SignalQuality::ofPulse),
            doubts(ofRatio, SignalQuality::ofRatio),
            estimates.stream()
                .mapToDouble(estimate -> estimate.verdict().score())
                .average()
                .orElseThrow(),
            estimates.stream()
                .mapToDouble(estimate -> estimate.verdict().motionG())
                .max()
                .orElseThrow());
    return new Estimate(
        middle,
        elapsed,
        mode(ofRatio, Estimate::ratio, RATIO_STEP),
        mode(ofPulse, Estimate::pulsePerMinute, PULSE_STEP),
        mode(ofPulse, Estimate::perfusionPercent, PERFUSION_STEP),
        verdict.andIf(elapsed.multipliedBy(2).compareTo(length) < 0, SignalQuality.Doubt.PARTIAL));
  }

  /** The good estimates if they are half or more, and else all. */
  private List<Estimate> counted(Function<SignalQuality, Set<SignalQuality.Doubt>> side) {
    List<Estimate> good =
        estimates.stream()
            .filter(estimate -> SignalQuality.Doubt.allowGood(side.apply(estimate.verdict())))
            .toList();
    return 2 * good.size() >= estimates.size() ? good : estimates;
  }

  private static Set<SignalQuality.Doubt> doubts(
      List<Estimate> some, Function<SignalQuality, Set<SignalQuality.Doubt>> side) {
    return some.stream()
        .flatMap(estimate -> side.apply(estimate.verdict()).stream())
        .collect(toSet());
  }

  /**
   * The mean of the values in the fullest step; of equally full ones, that nearest the mean of all.
   */
  private static double mode(
      List<Estimate> estimates, ToDoubleFunction<Estimate> field, double step) {
    double[] values = estimates.stream().mapToDouble(field).filter(Double::isFinite).toArray();
    double mean = Series.mean(values);
    return Arrays.stream(values)
        .boxed()
        .collect(
            groupingBy(
                value -> Math.round(value / step),
                TreeMap::new,
                Collectors.summarizingDouble(value -> value)))
        .values()
        .stream()
        .max(
            Comparator.comparingLong(DoubleSummaryStatistics::getCount)
                .thenComparingDouble(bin -> -Math.abs(bin.getAverage() - mean)))
        .map(DoubleSummaryStatistics::getAverage)
        .orElse(Double.NaN);
  }
}

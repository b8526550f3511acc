package concord.exchange.internal.view;

import static java.util.Objects.requireNonNull;

import concord.api.Channel;
import concord.api.DeviceTime;
import concord.api.Quality;
import concord.api.Sample;
import concord.api.export.AlignedSample;
import concord.api.export.DeviceData;
import concord.common.internal.text.Format;
import concord.study.internal.event.Exclusion;
import concord.study.internal.state.Phase;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Gathers one device's samples into a mean for each channel and span. A mean is good only if its
 * good values cover half of the span, or half of a recording that is shorter than one.
 */
final class Means implements DeviceData.Visitor {
  /** Four digits of these are far finer than any monitor, and suit a patient's chart. */
  private static final Set<String> CLINICAL_UNITS = Set.of("%", "/min", "mm[Hg]");

  /** These say what kind of value it is, so a mean has them if any of its values does. */
  private static final Set<String> INHERITED =
      Set.of("uncalibrated", "simulated", "drift_corrected", "adjusted_to_blood");

  /** Jitter alone moves a value or two across the end of a span. */
  private static final int FULL_PERCENT = 98;

  /** A value speaks for no longer than this, however seldom values come. */
  private static final Duration MAX_STEP = Duration.ofMinutes(1);

  private final Sampling sampling;
  private final List<Phase> phases;
  private final Map<Channel, SortedMap<Long, Sum>> sums = new LinkedHashMap<>();
  private final Map<Channel, Pace> paces = new HashMap<>();
  private Instant earliest = Instant.MAX;
  private Instant latest = Instant.EPOCH;

  private static final class Sum {
    final DoubleSummaryStatistics good = new DoubleSummaryStatistics();
    final Set<String> flags = new TreeSet<>(Set.of("mean"));
    boolean anyExcluded;
  }

  /** How often a channel's samples come, whatever their quality. */
  private static final class Pace {
    private final SortedMap<Long, Long> countsByMillis = new TreeMap<>();
    private @Nullable Instant last;

    void add(Instant time) {
      if (last != null) {
        countsByMillis.merge(
            Duration.between(last, time).abs().plusNanos(999_999).toMillis(), 1L, Long::sum);
      }
      last = time;
    }

    /** The median step, which gaps do not move; zero for a single sample. */
    Duration usualStep() {
      long rest = countsByMillis.values().stream().mapToLong(Long::longValue).sum() / 2;
      for (Map.Entry<Long, Long> step : countsByMillis.entrySet()) {
        rest -= step.getValue();
        if (rest < 0) {
          return Duration.ofMillis(step.getKey());
        }
      }
      return Duration.ZERO;
    }
  }

  Means(Sampling sampling, List<Phase> phases) {
    this.sampling = sampling;
    this.phases = phases;
  }

  @Override
  public void visit(AlignedSample aligned) {
    latest = aligned.time().isAfter(latest) ? aligned.time() : latest;
    earliest = aligned.time().isBefore(earliest) ? aligned.time() : earliest;
    Sample sample = aligned.sample();
    paces.computeIfAbsent(sample.channel(), first -> new Pace()).add(aligned.time());
    spanOf(aligned.time())
        .ifPresent(
            span -> {
              Sum sum =
                  sums.computeIfAbsent(sample.channel(), first -> new TreeMap<>())
                      .computeIfAbsent(span, first -> new Sum());
              sum.anyExcluded |= sample.flags().contains(Exclusion.FLAG);
              if (sample.quality() == Quality.GOOD) {
                sum.good.accept(sample.value());
                sample.flags().stream().filter(INHERITED::contains).forEach(sum.flags::add);
              }
            });
  }

  /** While a recording runs, a span that has not ended is held back. */
  void emit(boolean running, DeviceData.Visitor visitor) throws IOException {
    for (Map.Entry<Channel, SortedMap<Long, Sum>> channel : sums.entrySet()) {
      Duration step =
          Collections.min(
              List.of(requireNonNull(paces.get(channel.getKey())).usualStep(), MAX_STEP));
      for (Map.Entry<Long, Sum> one : channel.getValue().entrySet()) {
        Phase span = span(one.getKey());
        if (running && span.to().isAfter(latest)) {
          continue;
        }
        Duration length = Duration.between(span.from(), span.isOpen() ? latest : span.to());
        Sample mean =
            withCoverage(
                meanOf(one.getValue(), channel.getKey()).over(length),
                step.multipliedBy(one.getValue().good.getCount()));
        visitor.visit(
            new AlignedSample(
                one.getKey(),
                withinTheValues(span.from().plus(length.dividedBy(2))),
                mean,
                span.name()));
      }
    }
  }

  private Sample withCoverage(Sample mean, Duration covered) {
    if (mean.quality() != Quality.GOOD || mean.period().isZero()) {
      return mean;
    }
    Duration needed =
        Collections.min(List.of(mean.period(), Duration.between(earliest, latest))).dividedBy(2);
    long percent = Math.round(100.0 * covered.toMillis() / Math.max(1, mean.period().toMillis()));
    Sample stated =
        percent < FULL_PERCENT
            ? mean.flagged("covers_" + percent + "_percent", Quality.GOOD)
            : mean;
    return covered.isZero() || covered.compareTo(needed) < 0
        ? stated.flagged("sparse", Quality.QUESTIONABLE)
        : stated;
  }

  private static Sample meanOf(Sum sum, Channel channel) {
    if (sum.good.getCount() == 0) {
      Sample none =
          sum.anyExcluded
              ? Sample.invalid(channel, Exclusion.FLAG, DeviceTime.NONE)
              : Sample.missing(channel, DeviceTime.NONE);
      return none.flagged("mean", Quality.GOOD);
    }
    return new Sample(
        channel,
        rounded(sum.good.getAverage(), channel),
        Quality.GOOD,
        List.copyOf(sum.flags),
        DeviceTime.NONE,
        Duration.ZERO);
  }

  private static double rounded(double mean, Channel channel) {
    int digits = CLINICAL_UNITS.contains(channel.quantity().unit()) ? 4 : 7;
    return Double.parseDouble(Format.digits(mean, digits));
  }

  /** Intervals lie on the clock, so that devices share them and reprocessing keeps them. */
  private Optional<Long> spanOf(Instant time) {
    return sampling
        .interval()
        .map(interval -> Math.floorDiv(time.getEpochSecond(), interval.toSeconds()))
        .or(
            () ->
                IntStream.range(0, phases.size())
                    .filter(at -> phases.get(at).contains(time))
                    .asLongStream()
                    .boxed()
                    .findFirst());
  }

  private Phase span(long number) {
    return sampling
        .interval()
        .map(
            interval ->
                new Phase(
                    "",
                    Instant.EPOCH.plus(interval.multipliedBy(number)),
                    Instant.EPOCH.plus(interval.multipliedBy(number + 1)),
                    null))
        .orElseGet(() -> phases.get((int) number));
  }

  private Instant withinTheValues(Instant time) {
    return time.isBefore(earliest) ? earliest : time.isAfter(latest) ? latest : time;
  }
}

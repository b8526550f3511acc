package concord.bluetooth.internal;

import concord.api.Channel;
import concord.api.DeviceTime;
import concord.api.Output;
import concord.api.Quality;
import concord.api.Quantity;
import concord.api.Range;
import concord.api.Sample;
import concord.signal.filter.BeatIntervals;
import concord.signal.measurement.Validity;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Reads heart-rate notifications. They carry no time or counter, so beats are laid end to end in
 * runs, and a run ends wherever beats may have been lost. No difference is taken across runs.
 */
final class HeartRate {
  private static final int WIDE_RATE = 0x01;
  private static final int CONTACT = 0x02;
  private static final int DETECTS_CONTACT = 0x04;
  private static final int ENERGY = 0x08;
  private static final int INTERVALS = 0x10;
  private static final double COUNTS_PER_SECOND = 1024;

  /**
   * Notifications come each second, or with each beat. One is missing after this many of either.
   */
  private static final double MAX_PAUSE = 1.6;

  /** From 250 down to 24 beats a minute. */
  private static final Range POSSIBLE_SECONDS = new Range(0.24, 2.5);

  /** An interval that differs from the recent median by more spans an ectopic or a missed beat. */
  private static final double MAX_DEVIATION = 0.3;

  private static final int RECENT_BEATS = 9;

  /** Parts two runs, so that their beats are no neighbours. */
  private static final double MIN_GAP_SECONDS = 0.001;

  private final Output output;
  private final BeatIntervals regular;
  private final Deque<Double> recent = new ArrayDeque<>();
  private double lastBeat;
  private double lastNotification;
  private boolean inRun;
  private long nextVariability = BeatIntervals.EVERY_SECONDS;

  HeartRate(int variabilitySeconds, Output output) {
    this.output = output;
    this.regular = new BeatIntervals(variabilitySeconds);
  }

  void breakRun() {
    inRun = false;
  }

  /** In a file there is no arrival, and the beats themselves tell the time. */
  void read(ByteBuffer payload, Optional<Duration> arrival) {
    int flags = payload.get();
    int rate = (flags & WIDE_RATE) != 0 ? payload.getChar() : Byte.toUnsignedInt(payload.get());
    if ((flags & ENERGY) != 0) {
      payload.getChar();
    }
    List<Double> intervals = new ArrayList<>();
    while ((flags & INTERVALS) != 0 && payload.hasRemaining()) {
      intervals.add(payload.getChar() / COUNTS_PER_SECOND);
    }
    double sum = intervals.stream().mapToDouble(Double::doubleValue).sum();
    double now = arrival.map(elapsed -> elapsed.toNanos() / 1e9).orElse(lastBeat + sum);
    boolean hasNoContact = (flags & (DETECTS_CONTACT | CONTACT)) == DETECTS_CONTACT;
    Map<String, Quality> contact = hasNoContact ? Map.of("no_contact", Quality.INVALID) : Map.of();
    DeviceTime time =
        arrival.isPresent() || !intervals.isEmpty() || lastBeat > 0 ? at(now) : DeviceTime.NONE;
    output.accepted(time);
    output.sample(Validity.sample(Channel.of(Quantity.PULSE), rate, time).flagged(contact));
    inRun &= !hasNoContact && (arrival.isEmpty() || continuesRun(now, sum));
    lastNotification = now;
    if (!inRun && !intervals.isEmpty()) {
      lastBeat = Math.max(lastBeat + (recent.isEmpty() ? 0 : MIN_GAP_SECONDS), now - sum);
      inRun = true;
    }
    intervals.forEach(interval -> beat(interval, contact));
    reportVariability(now);
  }

  private boolean continuesRun(double now, double newSeconds) {
    double step = Math.max(1, recent.isEmpty() ? 0 : recent.getLast());
    double unaccounted = now - (lastBeat + newSeconds);
    return now - lastNotification < MAX_PAUSE * step && unaccounted < 2 * step;
  }

  private void beat(double interval, Map<String, Quality> contact) {
    Sample sample =
        Sample.computed(
                Channel.of(Quantity.BEAT_INTERVAL), 1000 * interval, at(lastBeat + interval / 2))
            .over(duration(interval))
            .flagged(contact);
    if (!POSSIBLE_SECONDS.contains(interval)) {
      sample = sample.flagged("impossible", Quality.INVALID);
    } else if (isIrregular(interval)) {
      sample = sample.flagged("irregular", Quality.QUESTIONABLE);
    }
    if (sample.quality() == Quality.GOOD) {
      regular.add(lastBeat, lastBeat + interval, false);
    }
    output.sample(sample);
    lastBeat += interval;
    recent.add(interval);
    if (recent.size() > RECENT_BEATS) {
      recent.remove();
    }
  }

  private boolean isIrregular(double interval) {
    List<Double> sorted = recent.stream().sorted().toList();
    return sorted.size() > RECENT_BEATS / 2
        && Math.abs(interval / sorted.get(sorted.size() / 2) - 1) > MAX_DEVIATION;
  }

  private void reportVariability(double now) {
    if (now < nextVariability) {
      return;
    }
    long second = (long) now / BeatIntervals.EVERY_SECONDS * BeatIntervals.EVERY_SECONDS;
    nextVariability = second + BeatIntervals.EVERY_SECONDS;
    regular
        .until(second)
        .ifPresent(
            found -> {
              DeviceTime middle = at(second - found.span().toSeconds() / 2.0);
              Map<String, Quality> flags =
                  found.isPartial() ? Map.of("partial", Quality.QUESTIONABLE) : Map.of();
              output.sample(
                  Sample.computed(Channel.of(Quantity.SDNN), found.sdnn(), middle)
                      .over(found.span())
                      .flagged(flags));
              output.sample(
                  Sample.computed(Channel.of(Quantity.RMSSD), found.rmssd(), middle)
                      .over(found.span())
                      .flagged(flags));
            });
  }

  private static DeviceTime at(double seconds) {
    return new DeviceTime.Counter(duration(seconds));
  }

  private static Duration duration(double seconds) {
    return Duration.ofNanos(Math.round(seconds * 1e6) * 1000);
  }
}

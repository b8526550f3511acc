package concord.analysis.internal.pairing;

import static java.util.stream.Collectors.joining;

import concord.analysis.internal.series.Point;
import concord.analysis.internal.series.Track;
import concord.api.Quality;
import concord.common.internal.text.Durations;
import concord.common.internal.text.Format;
import concord.signal.filter.Lag;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Smooths the faster device to respond like the slower one, so that a comparison shows the other
 * differences.
 *
 * @param averaging the length of a trailing mean; zero for none
 * @param responseTime from 10 to 90 % of a first-order step; zero for none
 */
public record ResponseFilter(Side side, Duration averaging, Duration responseTime) {
  /** Each unbroken stretch starts afresh. Values that are not usable stay as they are. */
  public Track apply(Side of, Track track, Quality worst) {
    if (of != side || (averaging.isZero() && responseTime.isZero())) {
      return track;
    }
    Map<Long, Double> slowed = new HashMap<>();
    for (List<Point> stretch : track.usable(worst).unbroken()) {
      Lag response = new Lag(Durations.ofSeconds(Durations.seconds(responseTime) / Math.log(9)));
      double sum = 0;
      int oldest = 0;
      for (int at = 0; at < stretch.size(); at++) {
        Point point = stretch.get(at);
        sum += point.value();
        while (oldest < at
            && stretch.get(oldest).timeMicros()
                <= point.timeMicros() - Durations.micros(averaging)) {
          sum -= stretch.get(oldest++).value();
        }
        double mean = sum / (at + 1 - oldest);
        slowed.put(
            point.id(),
            responseTime.isZero()
                ? mean
                : response.at(
                    Duration.of(
                        point.timeMicros() - stretch.get(0).timeMicros(), ChronoUnit.MICROS),
                    mean));
      }
    }
    return track.map(point -> point.withValue(slowed.getOrDefault(point.id(), point.value())));
  }

  /** A sentence, or nothing. */
  public String inWords() {
    String how =
        Stream.of(
                averaging.isZero() ? "" : "a trailing mean of " + Format.seconds(averaging),
                responseTime.isZero()
                    ? ""
                    : "a 10-90 % response time of " + Format.seconds(responseTime))
            .filter(part -> !part.isEmpty())
            .collect(joining(" and "));
    return how.isEmpty()
        ? ""
        : "The " + side.name().toLowerCase(Locale.ROOT) + " was first given " + how + ".";
  }
}

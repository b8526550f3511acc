package concord.console.internal.api;

import concord.agreement.Limits;
import concord.client.Comparison;
import concord.client.analysis.PairInfo;
import concord.client.common.Formats;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The points of a plot of differences, each of which leads to its moment in a recording.
 *
 * @param pairs how many there are in all
 * @param points the farthest from the bias first, and then an even share of the others
 */
record Differences(
    String name,
    String unit,
    double bias,
    double lowerLimit,
    double upperLimit,
    int pairs,
    List<Point> points) {
  private static final int FARTHEST = 200;
  private static final int OTHERS = 1000;

  record Point(String subject, String recording, double timeS, double test, double reference) {}

  /** Empty for a test that has no limits of agreement. */
  static Optional<Differences> of(String name, Comparison comparison) {
    return comparison.agreement().headline().map(limits -> of(name, comparison, limits));
  }

  private static Differences of(String name, Comparison comparison, Limits limits) {
    List<PairInfo> pairs =
        comparison.pairs().stream()
            .sorted(
                Comparator.comparingDouble(
                    pair -> -Math.abs(pair.test() - pair.reference() - limits.bias())))
            .toList();
    int step = 1 + pairs.size() / OTHERS;
    return new Differences(
        name,
        Formats.unit(comparison.unit()),
        limits.bias(),
        limits.loaLower(),
        limits.loaUpper(),
        pairs.size(),
        IntStream.range(0, pairs.size())
            .filter(at -> at < FARTHEST || at % step == 0)
            .mapToObj(pairs::get)
            .map(
                pair ->
                    new Point(
                        pair.subject(),
                        pair.recording(),
                        Seconds.of(pair.sinceStart()),
                        pair.test(),
                        pair.reference()))
            .toList());
  }
}

package concord.analysis.internal.statistics;

import static java.util.stream.Collectors.groupingBy;

import concord.agreement.Pairs;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds the moments at which two test devices were both paired with the reference. */
public final class CommonMoments {
  private CommonMoments() {}

  /**
   * The first device's error as the test, and the second's as the reference. No pair is used twice.
   */
  public static Pairs errors(Evidence first, Evidence second) {
    Map<String, List<Integer>> seconds = inOrderBySubject(second);
    long tolerance = Math.max(first.moments().tolerance(), second.moments().tolerance());
    Pairs.Builder errors = Pairs.builder();
    inOrderBySubject(first)
        .forEach(
            (subject, pairs) -> {
              Deque<Integer> others = new ArrayDeque<>(seconds.getOrDefault(subject, List.of()));
              for (int pair : pairs) {
                long moment = moment(first, pair);
                while (!others.isEmpty() && moment(second, others.element()) < moment - tolerance) {
                  others.remove();
                }
                if (!others.isEmpty() && moment(second, others.element()) <= moment + tolerance) {
                  double error = first.pairs().difference(pair);
                  double otherError = second.pairs().difference(others.remove());
                  if (subject.isEmpty()) {
                    errors.add(error, otherError);
                  } else {
                    errors.add(subject, error, otherError);
                  }
                }
              }
            });
    return errors.build();
  }

  private static Map<String, List<Integer>> inOrderBySubject(Evidence evidence) {
    Pairs pairs = evidence.pairs();
    return IntStream.range(0, pairs.size())
        .boxed()
        .sorted(Comparator.comparingLong(pair -> moment(evidence, pair)))
        .collect(
            groupingBy(
                pair -> pairs.subjects().get(pairs.subject(pair)),
                TreeMap::new,
                Collectors.toList()));
  }

  private static long moment(Evidence evidence, int pair) {
    return evidence.moments().ofPair().applyAsLong(pair);
  }
}

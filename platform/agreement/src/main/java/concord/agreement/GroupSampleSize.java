package concord.agreement;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How many subjects a study needs to show that the upper bound of every {@link GroupDifference} is
 * below a limit. The groups are of one size.
 *
 * @param difference the largest that is expected. The groups' biases are spread evenly over it
 */
public record GroupSampleSize(int groups, double difference, ExpectedErrors errors, double limit)
    implements StudyGoal {
  private static final int MAX_SUBJECTS = 5_000;
  private static final int STUDIES = 2_000;

  @Override
  public int subjects(double power) {
    NotComputableException.unless(
        Math.abs(difference) < limit, "the expected difference itself reaches the limit");
    return PowerSearch.fewest(
        this::power, power, groups * Accuracy.MIN_SUBJECTS_FOR_A_BOUND, MAX_SUBJECTS);
  }

  /** Subjects who do not fill a place in every group are not used. */
  @Override
  public double power(int subjects) {
    return PowerSearch.share(
        STUDIES,
        random -> {
          List<Pairs.Builder> biases = Stream.generate(Pairs::builder).limit(groups).toList();
          for (int subject = 0; subject < subjects - subjects % groups; subject++) {
            int group = subject % groups;
            biases
                .get(group)
                .add(errors.drawSubject(difference * group / (groups - 1), random).mean(), 0);
          }
          return allBelowLimit(biases.stream().map(group -> Subset.of(group.build())).toList());
        });
  }

  private boolean allBelowLimit(List<Subset> found) {
    return IntStream.range(0, groups)
        .allMatch(
            first ->
                found.subList(first + 1, groups).stream()
                    .allMatch(
                        second ->
                            found.get(first).differenceCi(second).orElseThrow().furthest()
                                < limit));
  }
}

package concord.agreement;

/**
 * What a planned study is to show. Its chance of success comes from seeded studies that are judged
 * just as a real one will be.
 */
public sealed interface StudyGoal
    permits SampleSize, ArmsSampleSize, GroupSampleSize, ItaSampleSize {
  /** The fewest subjects with this chance of success, or throws {@link NotComputableException}. */
  int subjects(double power);

  /** The chance of success with so many subjects in all. */
  double power(int subjects);
}

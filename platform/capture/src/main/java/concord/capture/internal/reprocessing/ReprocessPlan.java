package concord.capture.internal.reprocessing;

import concord.study.internal.config.FileSource;
import concord.study.internal.journal.Adjustment;
import concord.study.internal.state.Run;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * What to derive again, and how. With no changes and no earlier run named, study.toml's settings
 * are taken.
 *
 * @param recordings ids; empty for all
 * @param subjects codes; empty for all
 * @param devices names; empty for all
 * @param fromRun the run whose settings are the starting point; the current one by default
 * @param files where the paths among the changes lead
 */
public record ReprocessPlan(
    List<String> recordings,
    List<String> subjects,
    List<String> devices,
    OptionalInt fromRun,
    Map<String, String> set,
    List<String> unset,
    FileSource files,
    Optional<Adjustment> adjustment,
    Optional<String> reason) {
  /** A run again, with this adjustment in place of any that it has. */
  public static ReprocessPlan adjusting(
      Run run, Adjustment adjustment, FileSource files, Optional<String> reason) {
    return new ReprocessPlan(
        List.of(run.manifest().id()),
        List.of(),
        List.of(run.device()),
        OptionalInt.of(run.summary().processing().number()),
        Map.of(),
        List.of(),
        files,
        Optional.of(adjustment),
        reason);
  }

  /** An adjustment rests on a run's values, so it holds only where no setting changes. */
  boolean keepsAdjustment() {
    return fromRun.isPresent() && set.isEmpty() && unset.isEmpty();
  }

  boolean followsStudyToml() {
    return fromRun.isEmpty() && set.isEmpty() && unset.isEmpty();
  }
}

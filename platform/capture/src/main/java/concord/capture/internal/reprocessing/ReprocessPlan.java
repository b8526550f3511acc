package concord.capture.internal.reprocessing;

import concord.study.internal.config.FileSource;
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
    Optional<String> reason) {
  boolean followsStudyToml() {
    return fromRun.isEmpty() && set.isEmpty() && unset.isEmpty();
  }
}

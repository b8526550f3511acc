package concord.analysis.internal.findings;

import concord.agreement.DeviceDifference;
import concord.agreement.Pairs;
import concord.analysis.internal.statistics.CommonMoments;
import java.util.ArrayList;
import java.util.List;

/**
 * One or more test devices against one reference.
 *
 * @param differences between each two of the devices that have moments in common
 * @param cautions about those differences
 */
public record Analysis(
    List<Outcome> outcomes, List<Difference> differences, List<String> cautions) {

  /** The first device's figures minus the second's. */
  public record Difference(String first, String second, DeviceDifference figures) {}

  public static Analysis of(List<Outcome> outcomes) {
    List<Difference> differences = new ArrayList<>();
    List<String> cautions = new ArrayList<>();
    List<Outcome> comparable =
        outcomes.stream().filter(outcome -> outcome.findings().evidence().sameUnit()).toList();
    for (int at = 0; at < comparable.size(); at++) {
      Outcome first = comparable.get(at);
      for (Outcome second : comparable.subList(at + 1, comparable.size())) {
        Pairs errors =
            CommonMoments.errors(
                first.findings().headline().evidence(), second.findings().headline().evidence());
        if (errors.size() < 2) {
          cautions.add(
              "%s and %s were hardly ever paired with the reference at the same moment, so they are not compared with each other."
                  .formatted(first.test(), second.test()));
        } else {
          differences.add(new Difference(first.test(), second.test(), DeviceDifference.of(errors)));
        }
      }
    }
    return new Analysis(outcomes, differences, cautions);
  }

  public Outcome first() {
    return outcomes.get(0);
  }
}

package concord.client.device;

import java.util.List;
import java.util.Locale;

/**
 * What a check of the machine found. It names no subject and holds no value, so it can be sent to
 * whoever gives support.
 */
public record Diagnosis(List<Finding> findings) {
  /** How serious a finding is. */
  public enum Level {
    OK,
    WARNING,
    PROBLEM
  }

  /** One finding, with the remedy if it needs one. */
  public record Finding(String topic, Level level, String text) {}

  public Diagnosis {
    findings = List.copyOf(findings);
  }

  /** Whether anything would stop or spoil a recording. */
  public boolean hasProblems() {
    return findings.stream().anyMatch(finding -> finding.level() == Level.PROBLEM);
  }

  /** A line for each finding. */
  public List<String> lines() {
    return findings.stream()
        .map(
            finding ->
                "%-8s %-8s %s"
                    .formatted(
                        finding.level().name().toLowerCase(Locale.ROOT),
                        finding.topic(),
                        finding.text()))
        .toList();
  }
}

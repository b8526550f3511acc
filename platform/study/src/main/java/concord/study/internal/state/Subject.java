package concord.study.internal.state;

import concord.common.internal.io.PortableNames;
import concord.common.internal.message.RefusedException;
import concord.study.internal.event.Consent;
import concord.study.internal.event.GovernanceEvent;
import concord.study.internal.event.Manifest;
import java.time.LocalDate;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * An enrolled person, known only by a code.
 *
 * @param consent the latest
 * @param attributes such as sex or skin tone
 */
public record Subject(
    String code,
    Consent consent,
    Map<String, String> attributes,
    Optional<GovernanceEvent.Withdrawn> withdrawal) {
  static final Subject BENCH =
      new Subject(
          Manifest.BENCH,
          Consent.waived("no person", LocalDate.EPOCH, ""),
          Map.of(),
          Optional.empty());

  private static final Pattern CODE = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]{0,39}");
  private static final Pattern ATTRIBUTE = Pattern.compile("[A-Za-z][A-Za-z0-9_-]{0,39}");

  public boolean isWithdrawn() {
    return withdrawal.isPresent();
  }

  /** Whether their data enters analyses. */
  public boolean isAnalysed() {
    return withdrawal.map(GovernanceEvent.Withdrawn::keepData).orElse(true);
  }

  /** Their consent, or their withdrawal. */
  public String standing() {
    return !isWithdrawn()
        ? consent.describe()
        : "WITHDRAWN; earlier data " + (isAnalysed() ? "stays in analyses" : "is left out");
  }

  Subject withConsent(Consent renewed) {
    return new Subject(code, renewed, attributes, withdrawal);
  }

  Subject withAttributes(Map<String, String> corrected) {
    return new Subject(code, consent, corrected, withdrawal);
  }

  Subject withWithdrawal(Optional<GovernanceEvent.Withdrawn> latest) {
    return new Subject(code, consent, attributes, latest);
  }

  /** Checks what a user typed. What is already in a ledger is taken as it is. */
  public static void check(String code, Map<String, String> attributes) {
    if (!CODE.matcher(code).matches()) {
      throw new RefusedException(
          "'"
              + code
              + "' cannot be a subject's code. Use up to 40 letters, digits, '.', '_' and '-', and never a name.");
    }
    PortableNames.check(code, "a subject");
    if (code.equalsIgnoreCase(Manifest.BENCH)) {
      throw new RefusedException(
          "'" + code + "' stands for work in a gas chamber, and cannot be a subject's code.");
    }
    for (String name : attributes.keySet()) {
      if (!ATTRIBUTE.matcher(name).matches()) {
        throw new RefusedException(
            "'"
                + name
                + "' is not a valid attribute name. Use up to 40 letters, digits, '_' and '-'.");
      }
    }
  }
}

package concord.study.internal.audit;

import java.util.List;

/**
 * What a verification found.
 *
 * @param head of the ledger; empty if that is damaged
 * @param damage a sentence for each fault
 * @param remarks on what is no fault, but an auditor would want to know
 */
public record VerifierResult(
    boolean intact,
    String head,
    int entries,
    int recordings,
    int files,
    int signatures,
    List<String> damage,
    List<String> remarks) {
  static VerifierResult broken(String damage) {
    return new VerifierResult(false, "", 0, 0, 0, 0, List.of(damage), List.of());
  }
}

package concord.client.people;

import java.util.List;

/**
 * What a check of a study against its ledger found.
 *
 * @param head the hash of the ledger's last entry; empty if the ledger is damaged
 * @param damage a sentence for each fault
 * @param remarks on what is no fault, but an auditor would want to know
 */
public record Verification(
    boolean intact,
    String head,
    int entries,
    int recordings,
    int files,
    int signatures,
    List<String> damage,
    List<String> remarks) {}

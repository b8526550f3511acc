package concord.study.internal.event;

import concord.study.internal.config.Approval;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The events that concern people and their authority, and not measurements. */
public sealed interface GovernanceEvent extends LedgerEvent {
  /** An event about one subject. */
  sealed interface OfSubject extends GovernanceEvent {
    String subject();

    @Override
    default Privilege permission() {
      return Privilege.ENROL;
    }
  }

  /**
   * study.toml as it stands from here on. With no {@code irb}, any earlier approval stays in force.
   */
  record Configured(String text, @Nullable Approval irb, @Nullable String reason)
      implements GovernanceEvent {
    @Override
    public Privilege permission() {
      return Privilege.RECORD;
    }
  }

  /**
   * The analysis plan as it stands from here on.
   *
   * @param criteria the text of each set of the study's own that it uses, by the name that it gives
   */
  record AnalysisPlanned(String text, Map<String, String> criteria, @Nullable String reason)
      implements GovernanceEvent {
    @Override
    public Privilege permission() {
      return Privilege.CORRECT;
    }
  }

  /** A subject may be recorded from here on. */
  record Enrolled(String subject, Consent consent, Map<String, String> attributes)
      implements OfSubject {}

  /** Replaces all of a subject's attributes. */
  record Described(String subject, Map<String, String> attributes, String reason)
      implements OfSubject {}

  /** Replaces the earlier consent, and ends a withdrawal. */
  record Consented(String subject, Consent consent, @Nullable String reason) implements OfSubject {}

  /** {@code keepData} is the study's choice at that time, so that it travels to other sites. */
  record Withdrawn(String subject, boolean keepData, @Nullable String reason)
      implements OfSubject {}

  /**
   * A subject's files are removed for good. Their hashes stay in the entries before.
   *
   * @param journals if any, only these raw journals go, each as RECORDING/FILE, and the values stay
   */
  record Erased(String subject, List<String> journals, String reason) implements GovernanceEvent {
    @Override
    public Privilege permission() {
      return Privilege.GOVERN;
    }
  }

  /** A note on the conduct of the study. */
  record Noted(Kind kind, @Nullable String subject, String text) implements GovernanceEvent {
    /** What it reports. */
    public enum Kind {
      NOTE,
      DEVIATION,
      ADVERSE_EVENT
    }

    @Override
    public Privilege permission() {
      return Privilege.ANNOTATE;
    }
  }

  /** An account was made or changed. That unlocks it too. */
  record AccountSet(Account account, @Nullable String reason) implements GovernanceEvent {
    @Override
    public Privilege permission() {
      return Privilege.MANAGE_ACCOUNTS;
    }
  }

  /** The entry's user has a new key, locked by a new password. */
  record PasswordChanged(String publicKey) implements GovernanceEvent {
    @Override
    public Privilege permission() {
      return Privilege.READ;
    }
  }

  /** A wrong password was given. */
  record LoginFailed(String account) implements GovernanceEvent {
    @Override
    public Privilege permission() {
      return Privilege.NONE;
    }
  }

  /** The entry's user was refused for want of a right, an approval or a consent. */
  record Refused(String message) implements GovernanceEvent {
    @Override
    public Privilege permission() {
      return Privilege.NONE;
    }
  }

  /** The entry's user gave the right password. */
  record LoggedIn() implements GovernanceEvent {
    @Override
    public Privilege permission() {
      return Privilege.READ;
    }
  }

  /** A user's SQL was run in a regulated study. */
  record Queried(String query) implements GovernanceEvent {
    @Override
    public Privilege permission() {
      return Privilege.READ;
    }
  }

  /**
   * Takes in another site's ledger up to an entry: its subjects, and these of its recordings.
   *
   * @param site that study's id
   * @param head the hash of entry number {@code entries} there
   */
  record Merged(String site, String title, int entries, String head, List<String> recordings)
      implements GovernanceEvent {
    public Merged {
      // A ledger may come from anyone, and the id names a file.
      Manifest.checkFileName(site);
    }

    @Override
    public Privilege permission() {
      return Privilege.GOVERN;
    }
  }
}

package concord.client.internal.mapping;

import concord.client.people.AccountInfo;
import concord.client.people.AccountRole;
import concord.client.people.ApprovalInfo;
import concord.client.people.ApprovalTerms;
import concord.client.people.AuditEntry;
import concord.client.people.ConsentRequest;
import concord.client.people.NoteInfo;
import concord.client.people.NoteKind;
import concord.client.people.Password;
import concord.client.people.Permission;
import concord.client.people.SubjectInfo;
import concord.client.people.UserInfo;
import concord.client.people.Verification;
import concord.common.internal.message.RefusedException;
import concord.study.internal.account.Secret;
import concord.study.internal.audit.AuditTrail;
import concord.study.internal.audit.VerifierResult;
import concord.study.internal.config.Approval;
import concord.study.internal.event.Account;
import concord.study.internal.event.Consent;
import concord.study.internal.event.GovernanceEvent;
import concord.study.internal.event.Privilege;
import concord.study.internal.folder.StudyFolder;
import concord.study.internal.ledger.Actor;
import concord.study.internal.ledger.HistoryEntry;
import concord.study.internal.state.Admission;
import concord.study.internal.state.Authority;
import concord.study.internal.state.StudyState;
import concord.study.internal.state.Subject;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Maps subjects, accounts and the audit trail between the API and the study module. */
public final class People {
  private People() {}

  public static Secret secret(Password password) {
    return new Secret(new String(password.characters()));
  }

  public static Privilege permission(Permission permission) {
    return Privilege.valueOf(permission.name());
  }

  public static Account.Role role(AccountRole role) {
    return Account.Role.valueOf(role.name());
  }

  public static Consent consent(ConsentRequest request, StudyFolder study) {
    return new Consent(
        request.form().orElse(null),
        request.waiver().orElse(null),
        request.date().orElse(study.today()),
        request.obtainedBy().orElse(study.actor().name()),
        request.guardian().orElse(null),
        request.expiry().orElse(null));
  }

  public static SubjectInfo subject(Subject subject, StudyState state, LocalDate today) {
    return new SubjectInfo(
        subject.code(),
        subject.standing(),
        subject.isWithdrawn(),
        subject.isAnalysed(),
        Collections.unmodifiableMap(subject.attributes()),
        obstacle(subject, state, today));
  }

  public static ApprovalInfo approval(Approval approval, LocalDate today) {
    return new ApprovalInfo(
        approval.describe(),
        approval.lapse(today),
        List.copyOf(approval.consentForms()),
        approval.waiver());
  }

  public static Approval approval(ApprovalTerms terms) {
    return new Approval(
        terms.number(),
        terms.protocolVersion(),
        terms.approved(),
        terms.expires().orElse(null),
        terms.consentForms(),
        terms.waiver(),
        terms.suspended(),
        terms.excludeWithdrawn() ? Approval.WithdrawnData.EXCLUDE : Approval.WithdrawnData.KEEP);
  }

  public static ApprovalTerms terms(Approval approval) {
    return new ApprovalTerms(
        approval.number(),
        approval.protocolVersion(),
        approval.approved(),
        Optional.ofNullable(approval.expires()),
        approval.consentForms(),
        approval.waiver(),
        approval.suspended(),
        approval.withdrawnData() == Approval.WithdrawnData.EXCLUDE);
  }

  public static Stream<NoteInfo> note(HistoryEntry item) {
    return item.event() instanceof GovernanceEvent.Noted noted
        ? Stream.of(
            new NoteInfo(
                NoteKind.valueOf(noted.kind().name()),
                Optional.ofNullable(noted.subject()),
                item.entry().time(),
                item.entry().user(),
                noted.text()))
        : Stream.empty();
  }

  public static List<AccountInfo> accounts(StudyFolder study) throws IOException {
    Authority authority = study.state().authority();
    return authority.accounts().stream()
        .map(
            account ->
                new AccountInfo(
                    account.name(),
                    account.fullName(),
                    AccountRole.valueOf(account.role().name()),
                    account.disabled(),
                    authority.lockedUntil(account.name(), study.now()).isPresent()))
        .toList();
  }

  public static UserInfo user(StudyFolder study) throws IOException {
    List<Permission> permissions = new ArrayList<>();
    for (Permission permission : Permission.values()) {
      if (study.allows(permission(permission))) {
        permissions.add(permission);
      }
    }
    Actor actor = study.actor();
    Optional<Account> account =
        actor.key().isPresent()
            ? study.state().authority().account(actor.name())
            : Optional.empty();
    return new UserInfo(
        actor.name(),
        account.map(own -> AccountRole.valueOf(own.role().name())),
        List.copyOf(permissions));
  }

  public static AuditEntry entry(AuditTrail.Row row) {
    return new AuditEntry(
        row.site(),
        row.entry(),
        row.time(),
        row.user(),
        row.loggedIn(),
        row.action(),
        row.subject(),
        row.recording(),
        row.oldValue(),
        row.newValue(),
        row.reason(),
        row.hash());
  }

  public static Verification verification(VerifierResult result) {
    return new Verification(
        result.intact(),
        result.head(),
        result.entries(),
        result.recordings(),
        result.files(),
        result.signatures(),
        List.copyOf(result.damage()),
        List.copyOf(result.remarks()));
  }

  private static Optional<String> obstacle(Subject subject, StudyState state, LocalDate today) {
    try {
      Admission.toRecord(state, subject.code(), today);
      return Optional.empty();
    } catch (RefusedException refused) {
      return Optional.ofNullable(refused.getMessage());
    }
  }
}

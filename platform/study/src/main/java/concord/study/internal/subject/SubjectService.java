package concord.study.internal.subject;

import concord.common.internal.message.RefusedException;
import concord.common.internal.text.UserText;
import concord.study.internal.config.Approval;
import concord.study.internal.event.Consent;
import concord.study.internal.event.GovernanceEvent;
import concord.study.internal.event.LedgerEvent;
import concord.study.internal.event.Privilege;
import concord.study.internal.folder.StudyFolder;
import concord.study.internal.state.Admission;
import concord.study.internal.state.StudyState;
import concord.study.internal.state.Subject;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Enrolment, consent and withdrawal, and the notes on a study's conduct. */
public final class SubjectService {
  private final StudyFolder study;

  public SubjectService(StudyFolder study) {
    this.study = study;
  }

  public void enroll(String code, Consent consent, Map<String, String> attributes)
      throws IOException {
    enroll(List.of(check(new Enrolment(code, consent, attributes))));
  }

  /** Refuses what {@link #enroll(List)} must not be given, and enrols nobody. */
  public Enrolment check(Enrolment enrolment) throws IOException {
    Subject.check(enrolment.code(), enrolment.attributes());
    admit(enrolment.consent());
    requireNew(study.state(), enrolment.code());
    return enrolment;
  }

  /** Enrols all or none. Each has been {@linkplain #check checked}. */
  public void enroll(List<Enrolment> checked) throws IOException {
    study.append(
        state -> {
          checked.forEach(one -> requireNew(state, one.code()));
          return checked.stream()
              .<LedgerEvent>map(
                  one -> new GovernanceEvent.Enrolled(one.code(), one.consent(), one.attributes()))
              .toList();
        });
  }

  /** Sets some attributes, and keeps the others. An empty value removes one. */
  public void describe(String code, Map<String, String> changes, String reason) throws IOException {
    Subject.check(code, changes);
    UserText.check(reason, "A reason");
    study.append(
        state -> {
          Map<String, String> attributes = new TreeMap<>(state.person(code).attributes());
          attributes.putAll(changes);
          attributes.values().removeIf(String::isEmpty);
          return List.of(new GovernanceEvent.Described(code, attributes, reason));
        });
  }

  /** Renews consent. With a reason, it also takes back a withdrawal. */
  public void consent(String code, Consent consent, Optional<String> reason) throws IOException {
    reason.ifPresent(text -> UserText.check(text, "A reason"));
    admit(consent);
    study.append(
        state -> {
          if (state.person(code).isWithdrawn() && reason.isEmpty()) {
            throw new RefusedException(
                code
                    + " has withdrawn. If they have come back, or that was a mistake, say so with --reason.");
          }
          return List.of(new GovernanceEvent.Consented(code, consent, reason.orElse(null)));
        });
  }

  /**
   * Needs no reason and no current approval. Gives whether their earlier data stays in analyses.
   */
  public boolean withdraw(String code, Optional<String> reason) throws IOException {
    reason.ifPresent(text -> UserText.check(text, "A reason"));
    warnOfUnenteredChoice("the stricter of the two holds");
    study.append(
        state -> {
          if (state.person(code).isWithdrawn()) {
            throw new RefusedException(code + " has already withdrawn.");
          }
          boolean keep =
              Stream.of(state.authority().approval(), study.config().approval())
                  .flatMap(Optional::stream)
                  .allMatch(approval -> approval.withdrawnData() == Approval.WithdrawnData.KEEP);
          return List.of(new GovernanceEvent.Withdrawn(code, keep, reason.orElse(null)));
        });
    study
        .state()
        .serversOf(code)
        .forEach(
            server ->
                study
                    .notices()
                    .warn(
                        "%s has data of %s. Push to it again, so that it learns of the withdrawal."
                            .formatted(server, code)));
    return study.state().subject(code).isAnalysed();
  }

  public void note(GovernanceEvent.Noted.Kind kind, Optional<String> subject, String text)
      throws IOException {
    UserText.check(text, "A note");
    study.append(
        state -> {
          subject.ifPresent(state::person);
          return List.of(new GovernanceEvent.Noted(kind, subject.orElse(null), text));
        });
  }

  /** A withdrawal is never refused because a change of the approval is waiting. */
  public void warnOfUnenteredChoice(String consequence) throws IOException {
    Optional<Approval.WithdrawnData> stated =
        study.config().approval().map(Approval::withdrawnData);
    if (stated.isPresent()
        && !stated.equals(study.state().authority().approval().map(Approval::withdrawnData))) {
      study
          .notices()
          .warn(
              "withdrawn_data has been changed in study.toml, but no investigator has entered that with 'concord amend', so %s."
                  .formatted(consequence));
    }
  }

  private static void requireNew(StudyState state, String code) {
    state.subjects().stream()
        .filter(other -> other.code().equalsIgnoreCase(code))
        .findAny()
        .ifPresent(
            other -> {
              throw new RefusedException(
                  "The subject "
                      + other.code()
                      + " is already enrolled. Each subject needs a code of their own.");
            });
  }

  private void admit(Consent consent) throws IOException {
    consent.check(study.today());
    study.require(Privilege.ENROL);
    Optional<Approval> approval = study.state().authority().approval();
    if (approval.isPresent()) {
      study.enterConfiguration(Optional.empty());
    }
    Admission.checkConsent(study.state(), consent, study.today());
    // No refusal: it may have been given under an approval that has since been renewed.
    study
        .state()
        .authority()
        .approval()
        .map(Approval::approved)
        .filter(consent.date()::isBefore)
        .ifPresent(
            first ->
                study
                    .notices()
                    .warn(
                        "That consent is dated before the approval begins, on "
                            + first
                            + ". If that is a slip, enter it again with 'concord consent'."));
  }
}

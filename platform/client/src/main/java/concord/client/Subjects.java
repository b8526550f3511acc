package concord.client;

import static concord.client.internal.check.Arguments.requireNoNull;

import concord.client.internal.mapping.People;
import concord.client.internal.runtime.StudyContext;
import concord.client.people.ConsentRequest;
import concord.client.people.ListEnrolmentResult;
import concord.client.people.NoteInfo;
import concord.client.people.NoteKind;
import concord.client.people.SubjectInfo;
import concord.study.internal.event.GovernanceEvent;
import concord.study.internal.state.StudyState;
import concord.study.internal.subject.SubjectList;
import concord.study.internal.subject.SubjectService;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A study's subjects. Nobody is recorded or imported without being enrolled. */
public final class Subjects {
  private final StudyContext context;

  Subjects(StudyContext context) {
    this.context = context;
  }

  /** In the order of enrolment. */
  public List<SubjectInfo> list() {
    return context.call(
        () -> {
          StudyState state = context.state();
          return state.subjects().stream()
              .map(subject -> People.subject(subject, state, context.study().today()))
              .toList();
        });
  }

  public SubjectInfo get(String code) {
    requireNoNull(code);
    return context.call(
        () -> {
          StudyState state = context.state();
          return People.subject(state.person(code), state, context.study().today());
        });
  }

  /** Enrols a subject under a code such as S01, which must never be a name or a record number. */
  public SubjectInfo enroll(String code, ConsentRequest consent) {
    requireNoNull(code, consent);
    return enroll(code, consent, Map.of());
  }

  /** The same, with attributes such as {@code sex} or {@code skin_tone}. */
  public SubjectInfo enroll(String code, ConsentRequest consent, Map<String, String> attributes) {
    requireNoNull(code, consent, attributes);
    context.run(() -> service().enroll(code, People.consent(consent, context.study()), attributes));
    return get(code);
  }

  /**
   * Enrols those in a table of {@code subject}, {@code consent} or {@code waiver}, and attributes.
   * If anything is wrong nobody is enrolled, and the exception lists every fault.
   */
  public ListEnrolmentResult enrollList(Path table) {
    requireNoNull(table);
    SubjectList.Result result = context.call(() -> new SubjectList(context.study()).enroll(table));
    return new ListEnrolmentResult(result.enrolled(), List.copyOf(result.known()));
  }

  /** Replaces a subject's consent, as on a new form. */
  public SubjectInfo renewConsent(String code, ConsentRequest consent) {
    requireNoNull(code, consent);
    return renewConsent(code, consent, Optional.empty());
  }

  /** The same with a reason, which also takes back a withdrawal. */
  public SubjectInfo renewConsent(String code, ConsentRequest consent, String reason) {
    requireNoNull(code, consent, reason);
    return renewConsent(code, consent, Optional.of(reason));
  }

  /** Sets some attributes and keeps the others. An empty value removes one. */
  public SubjectInfo setAttributes(String code, Map<String, String> changes, String reason) {
    requireNoNull(code, changes, reason);
    context.run(() -> service().describe(code, changes, reason));
    return get(code);
  }

  /**
   * Notes that a subject has left. Their recording stops, and their data is no longer exported or
   * pushed. Nothing is deleted.
   */
  public SubjectInfo withdraw(String code) {
    requireNoNull(code);
    return withdraw(code, Optional.empty());
  }

  /** The same, with the reason that they gave. */
  public SubjectInfo withdraw(String code, String reason) {
    requireNoNull(code, reason);
    return withdraw(code, Optional.of(reason));
  }

  /** Enters a note about the study as a whole. The text must never hold a subject's name. */
  public void note(NoteKind kind, String text) {
    requireNoNull(kind, text);
    note(kind, Optional.empty(), text);
  }

  /** Enters a note about one subject. Concord reports an adverse event to nobody. */
  public void note(NoteKind kind, String code, String text) {
    requireNoNull(kind, code, text);
    note(kind, Optional.of(code), text);
  }

  /** All notes, oldest first. */
  public List<NoteInfo> notes() {
    return context.call(() -> context.state().history().stream().flatMap(People::note).toList());
  }

  /** A subject's blood gases, and the marks at which blood was drawn. */
  public BloodDraws draws(String code) {
    requireNoNull(code);
    context.run(() -> context.state().subject(code));
    return new BloodDraws(context, code);
  }

  private SubjectInfo renewConsent(String code, ConsentRequest consent, Optional<String> reason) {
    context.run(() -> service().consent(code, People.consent(consent, context.study()), reason));
    return get(code);
  }

  private SubjectInfo withdraw(String code, Optional<String> reason) {
    context.run(() -> service().withdraw(code, reason));
    return get(code);
  }

  private void note(NoteKind kind, Optional<String> code, String text) {
    context.run(() -> service().note(GovernanceEvent.Noted.Kind.valueOf(kind.name()), code, text));
  }

  private SubjectService service() {
    return new SubjectService(context.study());
  }
}

package concord.console.internal.api;

import static concord.console.internal.http.Call.ifGiven;

import concord.client.Audit;
import concord.client.Study;
import concord.client.Subjects;
import concord.client.common.ConcordException;
import concord.client.common.Formats;
import concord.client.people.ApprovalInfo;
import concord.client.people.ConsentRequest;
import concord.client.people.NoteKind;
import concord.client.people.Permission;
import concord.client.people.SubjectInfo;
import concord.console.internal.http.Call;
import concord.console.internal.http.Route;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The study as a whole: its subjects, and its ledger. */
public final class StudyApi {
  record Overview(
      String title,
      @Nullable String approval,
      @Nullable String lapse,
      List<String> consentForms,
      boolean waiverAllowed,
      boolean hasAccounts,
      List<SubjectRow> subjects,
      List<RecordingRow> recordings,
      List<String> protocols) {}

  /** {@code obstacle} is why they may not be recorded today. */
  record SubjectRow(
      String code,
      String standing,
      boolean withdrawn,
      Map<String, String> attributes,
      @Nullable String obstacle) {}

  /** {@code subject} is empty for a note on the study as a whole. */
  record NoteRow(String subject, String kind, String time, String user, String text) {}

  public List<Route> routes() {
    return List.of(
        Route.get("/study", Permission.READ, StudyApi::overview),
        Route.post("/subjects", Permission.ENROL, StudyApi::enroll),
        Route.post("/subjects/{code}/consent", Permission.ENROL, StudyApi::consent),
        Route.post("/subjects/{code}/withdrawal", Permission.ENROL, StudyApi::withdraw),
        Route.get("/notes", Permission.READ, StudyApi::notes),
        Route.post("/notes", Permission.ANNOTATE, StudyApi::note),
        Route.get("/audit", Permission.READ, call -> call.reply(audit(call).entries())),
        Route.post(
            "/verification",
            Permission.READ,
            call -> call.reply(call.study().audit().verify(call.optional("head")))));
  }

  /** The part of the audit trail that the call asks for. */
  static Audit audit(Call call) {
    Audit audit = ifGiven(call.study().audit(), call.optional("subject"), Audit::ofSubject);
    return ifGiven(audit, call.optional("recording"), Audit::ofRecording);
  }

  private static void overview(Call call) {
    Study study = call.study();
    Optional<ApprovalInfo> approval = study.approval();
    call.reply(
        new Overview(
            study.title(),
            approval.map(ApprovalInfo::description).orElse(null),
            approval.flatMap(ApprovalInfo::lapse).orElse(null),
            approval.map(ApprovalInfo::consentForms).orElse(List.of()),
            approval.map(ApprovalInfo::waiverAllowed).orElse(true),
            study.accounts().exist(),
            study.subjects().list().stream()
                .map(
                    subject ->
                        new SubjectRow(
                            subject.code(),
                            subject.status(),
                            subject.withdrawn(),
                            subject.attributes(),
                            subject.obstacle().orElse(null)))
                .toList(),
            study.recordings().list().stream()
                .map(recording -> RecordingRow.of(recording, study.zone()))
                .toList(),
            study.protocols().names()));
  }

  private static void enroll(Call call) {
    Map<String, String> attributes = call.texts("attributes");
    attributes.values().removeIf(String::isBlank);
    call.done(
        "Enrolled "
            + call.study()
                .subjects()
                .enroll(call.text("code").strip(), consentOf(call), attributes)
                .code()
            + ".");
  }

  private static void consent(Call call) {
    Subjects subjects = call.study().subjects();
    String code = call.http().pathParam("code");
    Optional<String> reason = call.optional("reason");
    if (reason.isPresent()) {
      subjects.renewConsent(code, consentOf(call), reason.get());
    } else {
      subjects.renewConsent(code, consentOf(call));
    }
    call.done("The consent is entered.");
  }

  private static void withdraw(Call call) {
    Subjects subjects = call.study().subjects();
    String code = call.http().pathParam("code");
    Optional<String> reason = call.optional("reason");
    SubjectInfo subject =
        reason.isPresent() ? subjects.withdraw(code, reason.get()) : subjects.withdraw(code);
    call.done(
        "Withdrawn. Their earlier data "
            + (subject.analysed() ? "stays in" : "is left out of")
            + " analyses, and is no longer exported.");
  }

  private static void notes(Call call) {
    // The trail names a note by its kind, in words.
    List<String> kinds =
        Stream.of(NoteKind.values())
            .map(kind -> kind.name().toLowerCase(Locale.ROOT).replace('_', ' '))
            .toList();
    call.reply(
        call.study().audit().entries().stream()
            .filter(entry -> kinds.contains(entry.action()))
            .map(
                entry ->
                    new NoteRow(
                        entry.subject(),
                        entry.action(),
                        Formats.moment(entry.time(), call.study().zone()),
                        entry.user(),
                        entry.newValue()))
            .toList());
  }

  private static void note(Call call) {
    NoteKind kind =
        call.parsed(
                "kind",
                "note, deviation or adverse_event",
                text -> NoteKind.valueOf(text.toUpperCase(Locale.ROOT)))
            .orElse(NoteKind.NOTE);
    Optional<String> subject = call.optional("subject");
    if (subject.isPresent()) {
      call.study().subjects().note(kind, subject.get(), call.text("text"));
    } else {
      call.study().subjects().note(kind, call.text("text"));
    }
    call.done("Noted in the ledger.");
  }

  private static ConsentRequest consentOf(Call call) {
    Optional<String> form = call.optional("consent");
    if (form.isPresent() == call.optional("waiver").isPresent()) {
      throw new ConcordException(
          "Name either the consent form that was signed or the reason for a waiver.");
    }
    ConsentRequest consent =
        form.isPresent()
            ? ConsentRequest.signed(form.get())
            : ConsentRequest.waived(call.text("waiver"));
    consent = ifGiven(consent, call.date("date"), ConsentRequest::withDate);
    consent = ifGiven(consent, call.optional("obtained_by"), ConsentRequest::withObtainedBy);
    consent = ifGiven(consent, call.optional("guardian"), ConsentRequest::withGuardian);
    return ifGiven(consent, call.date("expires"), ConsentRequest::withExpiry);
  }
}

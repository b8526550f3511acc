package concord.console.internal.api;

import static concord.console.internal.http.Call.ifGiven;

import concord.client.Subjects;
import concord.client.common.ConcordException;
import concord.client.common.Formats;
import concord.client.people.ConsentRequest;
import concord.client.people.ErasureRequest;
import concord.client.people.ErasureResult;
import concord.client.people.ListEnrolmentResult;
import concord.client.people.NoteKind;
import concord.client.people.Permission;
import concord.client.people.SubjectInfo;
import concord.console.internal.http.Call;
import concord.console.internal.http.Downloads;
import concord.console.internal.http.Route;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Enrolment, consent, attributes, withdrawal, notes and erasure. */
public record SubjectsApi(Downloads downloads) {

  /** {@code subject} is empty for a note on the study as a whole. */
  record NoteRow(String subject, String kind, String time, String user, String text) {}

  public List<Route> routes() {
    return List.of(
        Route.post("/subjects", Permission.ENROL, SubjectsApi::enroll),
        Route.post("/subject-lists", Permission.ENROL, SubjectsApi::enrollList),
        Route.post("/subjects/{code}/consent", Permission.ENROL, SubjectsApi::consent),
        Route.post("/subjects/{code}/attributes", Permission.ENROL, SubjectsApi::describe),
        Route.post("/subjects/{code}/withdrawal", Permission.ENROL, SubjectsApi::withdraw),
        Route.post("/subjects/{code}/erasure", Permission.GOVERN, this::erase),
        Route.get("/notes", Permission.READ, SubjectsApi::notes),
        Route.post("/notes", Permission.ANNOTATE, SubjectsApi::note));
  }

  private static void enrollList(Call call) {
    Path list = call.requiredUpload("file");
    ListEnrolmentResult result = call.study().subjects().enrollList(list);
    call.done(
        "Enrolled "
            + Formats.count(result.enrolled().size(), "subject")
            + "."
            + (result.alreadyEnrolled().isEmpty()
                ? ""
                : " Already enrolled: " + String.join(", ", result.alreadyEnrolled()) + "."));
  }

  private static void describe(Call call) {
    call.study()
        .subjects()
        .setAttributes(
            call.http().pathParam("code"), call.texts("attributes"), call.text("reason"));
    call.done("The attributes are changed.");
  }

  /** Only shows what would go, unless the subject's code is given again as {@code confirm}. */
  private void erase(Call call) throws IOException {
    String code = call.http().pathParam("code");
    ErasureRequest request =
        ErasureRequest.of(code, call.text("reason")).withNamesOnly(call.flag("names_only"));
    if (call.optional("confirm").isEmpty()) {
      call.reply(call.study().retention().previewErasure(request));
    } else if (call.text("confirm").strip().equals(code)) {
      ErasureResult result = call.study().retention().erase(request);
      downloads.discardAll();
      call.reply(result);
    } else {
      throw new ConcordException("Nothing was erased. To confirm, type the code " + code + ".");
    }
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
    call.reply(
        call.study().subjects().notes().stream()
            .map(
                note ->
                    new NoteRow(
                        note.subject().orElse(""),
                        note.kind().name().toLowerCase(Locale.ROOT).replace('_', ' '),
                        Formats.moment(note.time(), call.study().zone()),
                        note.user(),
                        note.text()))
            .toList());
  }

  private static void note(Call call) {
    NoteKind kind = call.choice("kind", NoteKind.class).orElse(NoteKind.NOTE);
    Optional<String> subject = call.optional("subject");
    if (subject.isPresent()) {
      call.study().subjects().note(kind, subject.get(), call.text("text"));
    } else {
      call.study().subjects().note(kind, call.text("text"));
    }
    call.done("Noted in the audit trail.");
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

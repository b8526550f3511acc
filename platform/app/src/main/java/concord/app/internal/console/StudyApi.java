package concord.app.internal.console;

import concord.analysis.internal.index.IndexCheck;
import concord.capture.internal.protocol.Protocol;
import concord.common.internal.message.RefusedException;
import concord.study.internal.audit.AuditTrail;
import concord.study.internal.audit.Verifier;
import concord.study.internal.config.Approval;
import concord.study.internal.event.Consent;
import concord.study.internal.event.GovernanceEvent;
import concord.study.internal.event.Permission;
import concord.study.internal.folder.StudyFolder;
import concord.study.internal.state.Admission;
import concord.study.internal.state.StudyState;
import concord.study.internal.state.Subject;
import concord.study.internal.subject.SubjectService;
import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The study as a whole: its subjects, and its ledger. */
final class StudyApi {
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

  List<Route> routes() {
    return List.of(
        Route.get("/study", Permission.READ, StudyApi::overview),
        Route.post("/subjects", Permission.ENROL, StudyApi::enroll),
        Route.post("/subjects/{code}/consent", Permission.ENROL, StudyApi::consent),
        Route.post("/subjects/{code}/withdrawal", Permission.ENROL, StudyApi::withdraw),
        Route.post("/notes", Permission.ANNOTATE, StudyApi::note),
        Route.get(
            "/audit",
            Permission.READ,
            call ->
                call.reply(
                    new AuditTrail(call.study())
                        .rows(call.optional("subject"), call.optional("recording")))),
        Route.post(
            "/verification",
            Permission.READ,
            call ->
                call.reply(
                    Verifier.of(
                        call.study().folder(),
                        call.optional("head"),
                        call::study,
                        IndexCheck::faults,
                        call.notices()))));
  }

  private static void overview(Call call) throws IOException {
    StudyFolder study = call.study();
    StudyState state = study.state();
    Optional<Approval> approval = state.authority().approval();
    call.reply(
        new Overview(
            study.config().title(),
            approval.map(Approval::describe).orElse(null),
            approval.flatMap(terms -> terms.lapse(study.today())).orElse(null),
            approval.map(Approval::consentForms).orElse(List.of()),
            approval.map(Approval::waiver).orElse(true),
            !state.authority().accounts().isEmpty(),
            state.subjects().stream()
                .map(
                    subject ->
                        new SubjectRow(
                            subject.code(),
                            subject.standing(),
                            subject.isWithdrawn(),
                            subject.attributes(),
                            obstacle(state, subject, study.today())))
                .toList(),
            state.recordings().stream()
                .map(recording -> RecordingRow.of(recording, study.config().zone()))
                .toList(),
            Protocol.names(study.folder())));
  }

  private static @Nullable String obstacle(StudyState state, Subject subject, LocalDate today) {
    try {
      Admission.toRecord(state, subject.code(), today);
      return null;
    } catch (RefusedException refused) {
      return refused.getMessage();
    }
  }

  private static void enroll(Call call) throws IOException {
    Map<String, String> attributes = call.texts("attributes");
    attributes.values().removeIf(String::isBlank);
    new SubjectService(call.study()).enroll(call.text("code").strip(), consentOf(call), attributes);
    call.done("Enrolled " + call.text("code").strip() + ".");
  }

  private static void consent(Call call) throws IOException {
    new SubjectService(call.study())
        .consent(call.http().pathParam("code"), consentOf(call), call.optional("reason"));
    call.done("The consent is entered.");
  }

  private static void withdraw(Call call) throws IOException {
    boolean analysed =
        new SubjectService(call.study())
            .withdraw(call.http().pathParam("code"), call.optional("reason"));
    call.done(
        "Withdrawn. Their earlier data "
            + (analysed ? "stays in" : "is left out of")
            + " analyses, and is no longer exported.");
  }

  private static void note(Call call) throws IOException {
    GovernanceEvent.Noted.Kind kind =
        call.parsed(
                "kind",
                "note, deviation or adverse_event",
                text -> GovernanceEvent.Noted.Kind.valueOf(text.toUpperCase(Locale.ROOT)))
            .orElse(GovernanceEvent.Noted.Kind.NOTE);
    new SubjectService(call.study()).note(kind, call.optional("subject"), call.text("text"));
    call.done("Noted in the ledger.");
  }

  private static Consent consentOf(Call call) {
    StudyFolder study = call.study();
    return new Consent(
        call.optional("consent").orElse(null),
        call.optional("waiver").orElse(null),
        call.date("date").orElse(study.today()),
        call.optional("obtained_by").orElse(study.actor().name()),
        call.optional("guardian").orElse(null),
        call.date("expires").orElse(null));
  }
}

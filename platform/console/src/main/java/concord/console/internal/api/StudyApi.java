package concord.console.internal.api;

import static concord.console.internal.http.Call.ifGiven;

import concord.client.Audit;
import concord.client.Study;
import concord.client.people.ApprovalInfo;
import concord.client.people.Permission;
import concord.console.internal.http.Call;
import concord.console.internal.http.Downloads;
import concord.console.internal.http.Route;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The study as a whole: an overview, and its ledger. */
public record StudyApi(Downloads downloads) {
  record Overview(
      String title,
      @Nullable String approval,
      @Nullable String lapse,
      List<String> consentForms,
      boolean waiverAllowed,
      boolean hasAccounts,
      List<SubjectRow> subjects,
      List<RecordingRow> recordings,
      List<String> protocols,
      List<DeviceRef> devices) {}

  record DeviceRef(String name, String driver) {}

  /** {@code obstacle} is why they may not be recorded today. */
  record SubjectRow(
      String code,
      String standing,
      boolean withdrawn,
      Map<String, String> attributes,
      @Nullable String obstacle) {}

  public List<Route> routes() {
    return List.of(
        Route.get("/study", Permission.READ, StudyApi::overview),
        Route.get("/audit", Permission.READ, call -> call.reply(audit(call).entries())),
        Route.post(
            "/audit/downloads",
            Permission.READ,
            call -> downloads.offer(call, "audit.csv", file -> audit(call).write(file, List.of()))),
        Route.post(
            "/verification",
            Permission.READ,
            call -> call.reply(call.study().audit().verify(call.optional("head")))));
  }

  /** The part of the audit trail that the call asks for. */
  private static Audit audit(Call call) {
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
            study.protocols().names(),
            study.devices().list().entrySet().stream()
                .map(
                    device ->
                        new DeviceRef(
                            device.getKey(), device.getValue().getOrDefault("driver", "")))
                .toList()));
  }
}

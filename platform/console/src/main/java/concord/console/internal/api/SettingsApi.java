package concord.console.internal.api;

import concord.client.Retention;
import concord.client.Study;
import concord.client.common.Formats;
import concord.client.people.ApprovalTerms;
import concord.client.people.Permission;
import concord.console.internal.http.Call;
import concord.console.internal.http.Route;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The study's title, time zone, approval and backup. */
public final class SettingsApi {

  /** {@code unentered} are the lines in which study.toml differs from the ledger's copy. */
  record SettingsRow(
      String title,
      String zone,
      String folder,
      @Nullable ApprovalRow approval,
      List<String> unentered,
      @Nullable BackupRow backup) {}

  record ApprovalRow(
      String number,
      String protocolVersion,
      String approved,
      String expires,
      List<String> consentForms,
      boolean waiver,
      boolean suspended,
      boolean excludeWithdrawn) {
    static ApprovalRow of(ApprovalTerms terms) {
      return new ApprovalRow(
          terms.number(),
          terms.protocolVersion(),
          terms.approved().toString(),
          terms.expires().map(LocalDate::toString).orElse(""),
          terms.consentForms(),
          terms.waiver(),
          terms.suspended(),
          terms.excludeWithdrawn());
    }
  }

  record BackupRow(String folder, int lacking) {}

  public List<Route> routes() {
    return List.of(
        Route.get("/settings", Permission.READ, SettingsApi::describe),
        Route.post("/settings", Permission.GOVERN, SettingsApi::save),
        Route.post("/approval", Permission.GOVERN, SettingsApi::approve),
        Route.post("/amendments", Permission.GOVERN, SettingsApi::amend),
        Route.post("/backup-folder", Permission.GOVERN, SettingsApi::setBackupFolder),
        Route.post("/backups", Permission.EXPORT, SettingsApi::backUp));
  }

  static Optional<ZoneId> zone(Call call) {
    return call.parsed("zone", "a time zone, such as Europe/Berlin", ZoneId::of);
  }

  private static void describe(Call call) {
    Study study = call.study();
    Retention retention = study.retention();
    call.reply(
        new SettingsRow(
            study.title(),
            study.zone().getId(),
            study.folder().toAbsolutePath().normalize().toString(),
            study.settings().approval().map(ApprovalRow::of).orElse(null),
            study.isRegulated() ? study.unenteredChanges() : List.of(),
            retention
                .backupFolder()
                .map(folder -> new BackupRow(folder.toString(), retention.notBackedUp().size()))
                .orElse(null)));
  }

  private static void save(Call call) {
    call.study()
        .settings()
        .setTitleAndZone(call.text("title"), zone(call).orElseGet(call.study()::zone));
    call.done("The settings are saved.");
  }

  private static void approve(Call call) {
    call.study()
        .settings()
        .setApproval(
            new ApprovalTerms(
                call.text("number").strip(),
                call.text("protocol_version").strip(),
                call.required("approved", call.date("approved")),
                call.date("expires"),
                call.list("consent_forms"),
                call.flag("waiver"),
                call.flag("suspended"),
                call.flag("exclude_withdrawn")),
            call.optional("reason"));
    call.done("The approval is entered.");
  }

  private static void amend(Call call) {
    call.done(
        call.study().amend(call.text("reason"))
            ? "The changes are entered."
            : "Nothing had changed.");
  }

  private static void setBackupFolder(Call call) {
    Path folder = call.study().folder().resolve(Formats.parsePath(call.text("folder").strip()));
    call.study().retention().setBackupFolder(folder);
    call.done("The study is backed up there, and each new recording will be.");
  }

  private static void backUp(Call call) {
    call.study().retention().backUp();
    call.done("The backup is up to date, and every file in it was checked.");
  }
}

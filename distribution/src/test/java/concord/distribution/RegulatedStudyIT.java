package concord.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(180)
@Tag("slow")
class RegulatedStudyIT {
  private final LocalDate today = LocalDate.now(ZoneOffset.UTC);

  @TempDir Path folder;
  private Cli anyone;
  private Cli pi;

  @BeforeEach
  void study() throws IOException {
    anyone =
        new Cli(folder.resolve("study"))
            .withStudy(Cli.TWO_TABLES + "[devices.rad8]\ndriver = 'masimo'\n" + Cli.approval(today))
            .withAccount("pi", "investigator");
    pi = anyone.as("pi");
    pi.ok("enroll", "S1", "--consent", "v1", "--date", today);
  }

  @Test
  void nobodyIsRecordedWithoutCurrentConsent() throws IOException {
    assertThat(rehearse(pi, "S2").err()).contains("not enrolled");
    assertThat(pi.refused("enroll", "S2", "--consent", "draft")).contains("not an approved form");
    assertThat(pi.refused("enroll", "S2", "--waiver", "none needed")).contains("allows no waiver");

    assertThat(pi.ok("enroll", "S3", "--consent", "v1", "--date", today.minusYears(1)).err())
        .contains("before the approval");

    edit("[\"v1\"]", "[\"v2\"]");
    pi.ok("amend", "--reason", "a new form");
    assertThat(rehearse(pi, "S1").err())
        .contains("no current consent", "'v1' is not an approved form");
    pi.ok(
        "consent", "S1", "--consent", "v2", "--guardian", "mother", "--expires", today.plusDays(2));
    assertThat(rehearse(pi, "S1").status()).isZero();
    assertThat(rehearse(pi.later(Duration.ofDays(4)), "S1").err())
        .contains("no current consent", "expired");
  }

  @Test
  void anImportWarnsOfFilesFromBeforeTheConsentOrTheApproval() throws IOException {
    assertThat(importOf(today)).doesNotContain("these files are of");
    assertThat(importOf(today.minusDays(1))).contains("S1 consented on " + today);
    assertThat(importOf(today.minusYears(1))).contains("The approval TEST-1 begins on");
  }

  private String importOf(LocalDate day) throws IOException {
    return pi.ok("import", "--subject", "S1", "a=" + pi.secret("t,a,b\n" + day + "T12:00:00,97,98"))
        .err();
  }

  @Test
  void aLapsedApprovalStopsRecordingAndOnlyAnInvestigatorRenewsIt() throws IOException {
    Duration afterExpiry = Duration.ofDays(32);
    Cli operator = pi.withAccount("op", "operator").as("op").later(afterExpiry);
    assertThat(rehearse(operator, "S1").err()).contains("TEST-1 lapsed");

    edit(today.plusDays(30).toString(), today.plusDays(400).toString());
    assertThat(rehearse(operator, "S1").err()).contains("An investigator must first");
    pi.ok("amend", "--reason", "continuing review");

    assertThat(rehearse(operator, "S1").status()).isZero();
    assertThat(pi.ok("audit").out())
        .contains(
            "old: [irb] expires = " + today.plusDays(30),
            "new: [irb] expires = " + today.plusDays(400),
            "why: continuing review");
  }

  @Test
  void deletingTheTableTurnsNothingOff() throws IOException {
    edit(Cli.approval(today), "");

    assertThat(anyone.refused("status")).contains("Log in");
    assertThat(rehearse(anyone, "S1").err()).contains("Log in");
    assertThat(rehearse(pi.later(Duration.ofDays(32)), "S1").err())
        .contains("stays in force", "lapsed");
  }

  @Test
  void eachRoleIsRefusedWhatIsNotItsPart() throws IOException {
    pi.importMinute("S1", 1);
    pi.withAccount("op", "operator").withAccount("stat", "analyst").withAccount("mon", "monitor");

    assertThat(anyone.as("op").refused("exclude", "--reason", "x"))
        .contains("role operator", "may not exclude");
    assertThat(anyone.as("op").refused("export", "csv", "--out", folder.resolve("out")))
        .contains("may not export");
    assertThat(anyone.as("op").refused("user", "role", "op", "--role", "investigator"))
        .contains("may not manage accounts");
    assertThat(rehearse(anyone.as("stat"), "S1").err()).contains("may not record");
    assertThat(anyone.as("stat").refused("mark", "next")).contains("may not record");
    assertThat(anyone.as("stat").refused("withdraw", "S1")).contains("may not enrol or withdraw");
    assertThat(anyone.as("stat").refused("reprocess")).contains("--reason");
    assertThat(anyone.as("mon").refused("sign", "--meaning", "reviewed")).contains("may not sign");
    assertThat(
            anyone
                .as("mon")
                .refused(
                    "compare",
                    "--test",
                    "a.spo2",
                    "--reference",
                    "b.spo2",
                    "--pairs",
                    folder.resolve("p.csv")))
        .contains("may not export");
    assertThat(anyone.as("mon").ok("audit").out()).contains("imported");
    assertThat(pi.refused("user", "disable", "pi")).contains("no investigator");
    pi.ok("user", "disable", "mon");
    assertThat(anyone.as("mon").refused("status")).contains("disabled");
  }

  @Test
  void fiveWrongPasswordsLockAnAccountAndNoPasswordIsStored() throws IOException {
    pi.withAccount("op", "operator");
    for (int attempt = 0; attempt < 5; attempt++) {
      assertThat(anyone.as("op", "a wrong guess").refused("status")).contains("is wrong");
    }

    assertThat(anyone.as("op").refused("status")).contains("locked");
    pi.ok("user", "unlock", "op");
    anyone
        .as("op")
        .ok("user", "password", "op", "--new-password-file", anyone.secret("another password"));
    assertThat(anyone.as("op").refused("status")).contains("is wrong");
    anyone.as("op", "another password").ok("status");
    assertThat(Folders.text(anyone.folder()))
        .contains("login_failed")
        .doesNotContain(Cli.passwordOf("pi"), "a wrong guess", "another password");
    anyone.ok("verify");
  }

  @Test
  void aWithdrawalStopsTheRecordingAndKeepsTheSubjectOutOfExports() throws Exception {
    pi.ok("enroll", "S2", "--consent", "v1");
    pi.importMinute("S1", 1);
    pi.importMinute("S2", 2);
    try (Cli.Launched record = pi.launch("record", "--subject", "S1", "--simulate")) {
      record.await("receiving");
      pi.ok("withdraw", "S1");

      assertThat(record.process().waitFor()).isZero();
      assertThat(record.output()).contains("S1 has withdrawn, so the recording stops");
    }
    assertThat(rehearse(pi, "S1").err()).contains("has withdrawn");
    pi.ok("export", "csv", "--out", folder.resolve("out"));
    assertThat(compare("--pairs", folder.resolve("out/pairs.csv")).get("subjects").asInt())
        .isEqualTo(2);
    assertThat(Folders.text(folder.resolve("out"))).contains("S2").doesNotContain("S1");
    assertThat(pi.ok("push", "http://localhost/fhir", "--dry-run").out())
        .contains("\"S2\"")
        .doesNotContain("\"S1\"");
  }

  @Test
  void theStudyMayChooseToLeaveAWithdrawnSubjectOutOfAnalyses() throws IOException {
    pi.ok("enroll", "S2", "--consent", "v1");
    pi.importMinute("S1", 1);
    String second = pi.importMinute("S2", 2);
    assertThat(pi.refused("exclude", "--subject", "S1", "--recording", second, "--reason", "x"))
        .contains("is of S2, not of S1");
    compare();
    edit("[irb]", "[irb]\nwithdrawn_data = 'exclude'");

    pi.ok("withdraw", "S1");

    assertThat(compare().get("n").asInt()).isEqualTo(60);
    assertThat(pi.sql("SELECT DISTINCT subject FROM samples")).containsExactly("S2");
  }

  @Test
  void reportsShowASignatureAndThenThatItIsSuperseded() throws IOException {
    Path report = folder.resolve("report.html");
    pi.importMinute("S1", 1);
    pi.ok("sign", "--meaning", "approved");
    compare("--report", report);
    assertThat(report)
        .content()
        .contains("approved by Test investigator (pi)", "approval TEST-1, protocol version 1.0")
        .doesNotContain("SUPERSEDED");

    pi.ok("exclude", "--to", "5s", "--reason", "sensor settling");

    compare("--report", report);
    assertThat(report).content().contains("SUPERSEDED");
    assertThat(anyone.ok("verify").out())
        .contains("has been changed since Test investigator signed it");
  }

  @Test
  void theTrailShowsOldAndNewValuesAndKeepsTextAsText() throws IOException {
    pi.importMinute("S1", 1);
    pi.ok(
        "note",
        "=HYPERLINK(\"x\") <b>faint</b>'); DROP TABLE marks; --",
        "--adverse-event",
        "--subject",
        "S1");
    pi.ok("amend", "--subject", "S1", "--attr", "skin_tone=77", "--reason", "forgotten");
    pi.ok("amend", "--subject", "S1", "--attr", "skin_tone=7", "--reason", "typing error");
    pi.ok("mark", "blood", "drawn", "--at", "10s");
    pi.ok("mark", "--undo", "1", "wrong key");
    pi.ok("audit", "--out", folder.resolve("trail.csv"));
    pi.ok("audit", "--out", folder.resolve("trail.html"));

    assertThat(folder.resolve("trail.csv"))
        .content()
        .contains("adverse event,S1,,,\"'=HYPERLINK", "{skin_tone=77},{skin_tone=7},typing error");
    assertThat(pi.sql("SELECT kind, text FROM marks"))
        .containsExactly("note,(retracted) blood drawn");
    try (Browser page = new Browser(folder.resolve("trail.html"))) {
      assertThat(page.texts("td"))
          .anyMatch(cell -> cell.contains("<b>faint</b>"))
          .contains("exported audit");
    }
  }

  @Test
  void aStudyWithoutAnApprovalNeedsNoCeremonyAndIsItsOwnersAlone() throws Exception {
    Cli free = new Cli(folder.resolve("free")).withStudy(Cli.TWO_TABLES);
    try (Cli.Launched enroll = free.launch("enroll", "S1", "--consent", "any")) {
      assertThat(enroll.process().waitFor()).isZero();
    }

    assertThat(free.ok("audit", "--json").json().findValuesAsText("user"))
        .containsOnly(System.getProperty("user.name"));
    assertThat(
            PosixFilePermissions.toString(
                Files.getPosixFilePermissions(free.folder().resolve("ledger.jsonl"))))
        .isEqualTo("rw-------");
  }

  private JsonNode compare(Object... more) throws IOException {
    return pi.ok(
            Stream.concat(
                    Stream.of("compare", "--test", "a.spo2", "--reference", "b.spo2", "--json"),
                    Stream.of(more))
                .toArray())
        .json();
  }

  private static Cli.Result rehearse(Cli who, String subject) {
    return who.run(
        "record", "--subject", subject, "--simulate", "--speed", "max", "--duration", "5s");
  }

  private void edit(String from, String to) throws IOException {
    Path toml = anyone.folder().resolve("study.toml");
    Files.writeString(toml, Files.readString(toml).replace(from, to));
  }
}

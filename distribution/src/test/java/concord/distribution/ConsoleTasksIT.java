package concord.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import concord.testing.internal.Await;
import concord.testing.internal.ScriptedServer;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The tasks around a study's recordings, in a real browser. */
@Timeout(300)
@Tag("slow")
class ConsoleTasksIT {
  @TempDir Path folder;

  @Test
  void aCalibrationIsFittedUsedAndAppliedToEarlierRecordings() throws Exception {
    Cli study =
        new Cli(folder.resolve("study")).withStudy("[devices.proto]\ndriver = 'spo2'\n", "S1");
    study.ok("record", "--subject", "S1", "--simulate", "--speed", "max", "--duration", "1m");
    // These lie on the line SpO2 = 100 - 20 R, and span any ratio that the simulator gives.
    Path points =
        Files.writeString(
            folder.resolve("points.csv"),
            "raw,reference\n0.1,98\n0.5,90\n1.0,80\n1.5,70\n2.0,60\n3.0,40\n");
    try (ServedStudy served = new ServedStudy(study);
        Browser page = new Browser(served.linkTo("calibrate"), folder)) {
      page.enter("points", points.toString());
      page.click("Fit");
      page.awaitImage(".plots img");
      page.await("Residual RMS: 0.000");
      page.click("Fit and use for proto");
      page.await("New recordings of proto use this calibration");
      page.click("Reprocess");
      page.await("Made 1 new run");
    }
    String mean = "(SELECT AVG(value) FROM samples WHERE quality = 'good' AND channel = '%s')";
    assertThat(
            Double.parseDouble(
                study
                    .sql(
                        "SELECT "
                            + mean.formatted("spo2")
                            + " + 20 * "
                            + mean.formatted("ratio")
                            + " AS intercept")
                    .get(0)))
        .isCloseTo(100, within(0.05));
  }

  @Test
  void aChartIsPushedToOnlyAfterItsPreview() throws Exception {
    Cli study = withAMinute("study");
    Path mapping = study.secret("subject,patient\nS1,chart-7731");
    try (ScriptedServer server = new ScriptedServer();
        ServedStudy served = new ServedStudy(study);
        Browser page = new Browser(served.linkTo("export"), folder)) {
      page.enter("url", server.url());
      page.enter("mapping", mapping.toString());
      page.click("Push");
      page.await("Look at the preview first");
      page.click("Preview");
      page.await("Patient/chart-7731");
      assertThat(page.texts("td")).contains("92.5 %");
      assertThat(server.writes).hasValue(0);

      page.click("Push");
      page.await("Pushed: 1 resource new");
      assertThat(server.observations())
          .singleElement()
          .satisfies(
              sent -> assertThat(sent.at("/valueQuantity/value").asDouble()).isEqualTo(92.5));

      server.search =
          request ->
              new ScriptedServer.Reply(
                  200,
                  """
          {"resourceType": "Bundle", "type": "searchset", "entry": [{"resource": {"resourceType": "Observation", "id": "gas", "status": "final",
           "code": {"coding": [{"system": "http://loinc.org", "code": "2019-8"}]}, "subject": {"reference": "Patient/chart-7731"},
           "effectiveDateTime": "2025-03-31T09:00:30Z", "valueQuantity": {"value": 41, "system": "http://unitsofmeasure.org", "code": "mm[Hg]"}}}]}
          """,
                  Map.of());
      page.click("Import");
      page.unfold("Pull blood gases from a health record");
      page.enter("url", server.url());
      page.enter("mapping", mapping.toString());
      page.click("Pull");
      page.await("S1: 1 new or changed draw");
    }
    assertThat(study.sql("SELECT value FROM samples WHERE channel = 'pco2'")).containsExactly("41");
    assertThat(study.folder().resolve("ledger.jsonl")).content().doesNotContain("chart-7731");
  }

  @Test
  void anArchiveIsMergedElsewhereAndASubjectIsErasedOnlyByTheirCode() throws Exception {
    Cli site = withAMinute("site");
    Cli centre = new Cli(folder.resolve("centre")).withStudy("");
    try (ServedStudy served = new ServedStudy(new Cli(folder));
        Browser page = new Browser(served.linkTo(""), folder)) {
      page.click("site");
      page.click("Choose the folder");
      page.enter("folder", "inside\n");
      page.await("must lie apart");
      page.set("folder", folder.resolve("copy").toString());
      page.click("Back up there");
      page.await("Each finished recording is copied");
      assertThat(site.ok("status").out()).contains("has every finished recording");
      page.click("Export");
      page.click("Make the archive");
      page.click("Download study.zip");
      Await.until("the download ends", () -> Files.exists(folder.resolve("study.zip")));

      page.click("Subjects");
      page.click("Change…");
      page.click("Erase");
      page.enter("reason", "asked for it\n");
      page.await("Would be removed");
      page.enter("confirm", "S2");
      page.click("Erase for good");
      page.await("Nothing was erased");
      assertThat(site.sql("SELECT COUNT(*) FROM samples")).containsExactly("120");
      page.set("confirm", "S1");
      page.click("Erase for good");
      page.await("Removed");
      page.click("Close");

      page.click("Close the study");
      page.click("centre");
      page.click("Export");
      page.unfold("Merge another site's archive");
      page.enter("file", folder.resolve("study.zip").toString());
      page.click("Merge it into this study");
      page.await("1 new subject and 1 new recording");
    }
    assertThat(site.sql("SELECT COUNT(*) FROM samples")).containsExactly("0");
    assertThat(centre.sql("SELECT COUNT(*) FROM samples")).containsExactly("120");
  }

  @Test
  void aMonitorIsOfferedNothingThatChangesTheStudy() throws Exception {
    Cli study =
        withAMinute("study")
            .withStudy(Cli.TWO_TABLES + Cli.approval(LocalDate.now(ZoneOffset.UTC)))
            .withAccount("pi", "investigator");
    study.as("pi").withAccount("monitor", "monitor");
    try (ServedStudy served = new ServedStudy(study);
        Browser page = new Browser(served.url(), folder)) {
      page.enter("user", "monitor");
      page.enter("password", Cli.passwordOf("monitor") + "\n");
      page.await("Your role may watch");
      assertThat(page.texts("nav a"))
          .containsExactly("Study", "Devices", "Subjects", "Live", "Review", "Analysis", "Audit");

      Set<String> offered = new TreeSet<>();
      for (String step :
          List.of(
              "Study:Checklist",
              "Devices:Any table",
              "Subjects:consent: v1",
              "Review:imported",
              "Open:Rings are",
              "Analyse:exploratory",
              "Compare:Open the report",
              "Audit:Verify")) {
        page.click(step.split(":", 2)[0]);
        page.await(step.split(":", 2)[1]);
        offered.addAll(page.texts("main button, main .button"));
      }
      assertThat(offered)
          .containsExactlyInAnyOrder(
              "Go to the results",
              "Open",
              "Analyse",
              "Zoom in",
              "Zoom out",
              "Earlier",
              "Later",
              "All",
              "Compare",
              "Compare two files instead",
              "Open the report",
              "Download the report",
              "Verify",
              "Export the trail");
    }
  }

  @Test
  void anAccountCannotUseTheFirstPageNorChangeItsPasswordWithoutTheOldOne() throws Exception {
    withAMinute("study").withAccount("pi", "investigator");
    try (ServedStudy served = new ServedStudy(new Cli(folder))) {
      String owner = served.logInByLink();
      served.send("POST", "/api/start/study", owner, Map.of("folder", "study"));
      String account = served.logIn("pi");

      assertThat(served.send("DELETE", "/api/start/study", account, Map.of()).status())
          .isEqualTo(403);
      for (String route : List.of("/api/password", "/api/accounts/pi/password")) {
        assertThat(
                served
                    .send(
                        "POST",
                        route,
                        account,
                        Map.of("old_password", "a guess", "password", "another long password"))
                    .status())
            .isEqualTo(403);
      }
      assertThat(served.send("DELETE", "/api/start/study", owner, Map.of()).status())
          .isEqualTo(200);
      assertThat(served.get("/api/study", account).status()).isEqualTo(401);
    }
  }

  @Test
  void aDoubleClickOpensTheFirstPageInTheBrowser() throws Exception {
    Path opened = folder.resolve("opened");
    Path programs = Files.createDirectories(folder.resolve("bin"));
    Files.writeString(
            programs.resolve("xdg-open"),
            "#!/bin/sh\necho \"$1\" >'%1$s.new' && mv '%1$s.new' '%1$s'\n".formatted(opened))
        .toFile()
        .setExecutable(true);
    ProcessBuilder launcher =
        new ProcessBuilder(Cli.HOME.resolve("bin/start-concord.command").toString())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("log").toFile());
    launcher
        .environment()
        .putAll(
            Map.of(
                "HOME",
                folder.toString(),
                "PATH",
                programs + File.pathSeparator + System.getenv("PATH")));
    try (Cli.Launched started = new Cli.Launched(launcher.start(), folder.resolve("log"))) {
      started.await("not a patient monitor");
      Await.until("the browser is started", () -> Files.exists(opened));
      try (Browser page = new Browser(Files.readString(opened).strip(), folder)) {
        page.await("There is no study in " + folder.resolve("Concord"));
      }
    }
  }

  private Cli withAMinute(String name) throws IOException {
    Cli study = new Cli(folder.resolve(name)).withStudy(Cli.TWO_TABLES, "S1");
    study.importMinute("S1", 1);
    return study;
  }
}

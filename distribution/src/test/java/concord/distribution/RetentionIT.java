package concord.distribution;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import concord.common.internal.io.Disk;
import concord.testing.internal.Await;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(240)
class RetentionIT {
  private static final String SUBJECTS = "SELECT DISTINCT subject FROM samples ORDER BY 1";

  @TempDir Path folder;

  @Test
  void erasureLeavesNothingOfASubjectInTheStudyItsIndexOrItsBackup() throws IOException {
    Cli study = withBackup("study");
    String erased = study.importMinute("S1", 1);
    study.importMinute("S2", 2);
    study.ok("export", "csv", "--out", folder.resolve("sent"));
    assertThat(study.sql(SUBJECTS)).containsExactly("S1", "S2");
    assertThat(study.refused("erase", "--subject", "S1", "--reason", "asked"))
        .contains(erased, "--yes");

    assertThat(study.ok("erase", "--subject", "S1", "--reason", "asked", "--yes").out())
        .contains(erased, "ledger's entries", "csv, written by");

    assertThat(study.folder().resolve("index.mv.db")).doesNotExist();
    assertErased(study, erased);
    assertThat(study.ok("status").out()).contains("ERASED", "has every finished recording");
    assertThat(study.ok("audit", "--subject", "S1").out()).contains("erased", "asked");
    assertThat(study.ok("reprocess").err()).contains("have been erased");
  }

  @Test
  void anErasureTravelsToThePoolAndNoOlderArchiveUndoesIt() throws IOException {
    Cli site = new Cli(folder.resolve("site")).withStudy(Cli.TWO_TABLES, "S1", "S2");
    Cli pool = new Cli(folder.resolve("pool")).withStudy(Cli.TWO_TABLES);
    String erased = site.importMinute("S1", 1);
    site.importMinute("S2", 2);
    site.ok("archive", folder.resolve("before.zip"));
    pool.ok("merge", folder.resolve("before.zip"));
    assertThat(pool.sql(SUBJECTS)).containsExactly("S1", "S2");
    site.ok("erase", "--subject", "S1", "--reason", "asked", "--yes");
    site.ok("archive", folder.resolve("after.zip"));

    pool.ok("merge", folder.resolve("after.zip"), folder.resolve("before.zip"));

    assertThat(Disk.list(pool.folder().resolve("recordings").resolve(erased)))
        .singleElement()
        .matches(file -> file.endsWith("recording.json"));
    assertThat(pool.sql(SUBJECTS)).containsExactly("S2");
    pool.ok("verify");
  }

  @Test
  void theJournalsThatHoldNamesCanGoAlone() throws IOException {
    Cli study =
        new Cli(folder.resolve("study"))
            .withStudy("[devices.abl]\ndriver = 'radiometer-abl'\n", "S1");
    Path result =
        Files.writeString(
            folder.resolve("abl.txt"),
            "H|\\^&|||ABL9^1||||||||1|20250115090100\rP|1||4711||Test^Patient\rO|1||Sample #^5\rR|1|^^^pO2^M|80|mmHg||N||F|||20250115090000\rL|1|N\r");
    study.ok("import", "--subject", "S1", "abl=" + result);
    assertThat(study.ok("archive", folder.resolve("named.zip")).err())
        .contains("may hold patients' names");

    study.ok("erase", "--subject", "S1", "--reason", "names", "--names-only", "--yes");

    assertThat(study.sql("SELECT value FROM samples")).containsExactly("80");
    assertThat(study.ok("verify").out()).contains("erased in part");
    assertThat(study.ok("archive", folder.resolve("unnamed.zip")).err()).doesNotContain("names");
    try (Stream<Path> files = Files.walk(study.folder())) {
      assertThat(files.filter(Files::isRegularFile))
          .allSatisfy(file -> assertThat(file).content(ISO_8859_1).doesNotContain("Test^Patient"));
    }
  }

  @Test
  void anErasedSubjectsBloodDoesNotPassToAnotherWhoseFileRepeatsIt() throws IOException {
    Cli study =
        new Cli(folder.resolve("study"))
            .withStudy("[devices.abl]\ndriver = 'radiometer-abl'\n", "S1", "S2");
    String first =
        "H|\\^&|||ABL9^1||||||||1|20250115090100\rP|1\rO|1||Sample #^5\rR|1|^^^pO2^M|80|mmHg||N||F|||20250115090000\rL|1|N\r";
    study.ok(
        "import", "--subject", "S1", "abl=" + Files.writeString(folder.resolve("one.txt"), first));
    study.ok(
        "import",
        "--subject",
        "S2",
        "abl="
            + Files.writeString(
                folder.resolve("both.txt"),
                first + first.replace("^5", "^6").replace("|80|", "|55|")));

    assertThat(study.ok("erase", "--subject", "S1", "--reason", "asked", "--yes").out())
        .contains("sample file of S2");

    assertThat(study.sql("SELECT subject, value FROM samples")).containsExactly("S2,55");
  }

  @Test
  void aBackupCatchesUpIsMendedAndRestoresTheStudy() throws IOException {
    Cli study =
        new Cli(folder.resolve("study"))
            .withStudy("backup = '../drive/backup'\n" + Cli.TWO_TABLES, "S1");
    String id = study.importMinute("S1", 1);
    assertThat(study.ok("status").out()).contains("not yet backed up are " + id);
    assertThat(study.refused("backup")).contains("drive is connected");
    Files.createDirectory(folder.resolve("drive"));
    study.ok("backup");
    Path copy = folder.resolve("drive/backup/recordings/" + id + "/a.journal");
    Files.write(copy, new byte[(int) Files.size(copy)]);
    assertThat(study.refused("restore", folder.resolve("drive/backup"), folder.resolve("damaged")))
        .contains("a.journal");

    study.ok("backup");
    study.ok("restore", folder.resolve("drive/backup"), folder.resolve("again"));

    assertThat(new Cli(folder.resolve("again")).sql("SELECT * FROM samples"))
        .hasSize(120)
        .isEqualTo(study.sql("SELECT * FROM samples"));
    Cli other = new Cli(folder.resolve("other")).withStudy("backup = '../drive/backup'\n");
    assertThat(other.refused("backup")).contains("another study's");
  }

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void killedAtARandomMomentBothCanBeRunAgain(int seed) throws Exception {
    Cli study = new Cli(folder.resolve("study")).withStudy(Cli.TWO_TABLES, "S1", "S2");
    String erased = study.importMinute("S1", 1);
    for (int more = 2; more < 12; more++) {
      study.importMinute(more % 2 == 0 ? "S2" : "S1", more);
    }
    study.withStudy("backup = '../backup'\n" + Cli.TWO_TABLES);
    Random random = new Random(seed * 7919L);

    killSoonAfter(study.launch("backup"), () -> Files.exists(folder.resolve("backup")), random);
    study.ok("backup");
    long length = Files.size(study.folder().resolve("ledger.jsonl"));
    killSoonAfter(
        study.launch("erase", "--subject", "S1", "--reason", "asked", "--yes"),
        () -> study.folder().resolve("ledger.jsonl").toFile().length() > length,
        random);
    study.ok("erase", "--subject", "S1", "--reason", "asked", "--yes");

    assertErased(study, erased);
  }

  private static void killSoonAfter(Cli.Launched command, BooleanSupplier hasBegun, Random random)
      throws InterruptedException {
    try (command) {
      Await.until("the work has begun", hasBegun);
      Thread.sleep(random.nextInt(120));
    }
    command.process().waitFor();
  }

  private Cli withBackup(String name) throws IOException {
    return new Cli(folder.resolve(name))
        .withStudy("backup = '../backup'\n" + Cli.TWO_TABLES, "S1", "S2");
  }

  private void assertErased(Cli study, String recording) throws IOException {
    for (Path copy : List.of(study.folder(), folder.resolve("backup"))) {
      assertThat(Disk.list(copy.resolve("recordings").resolve(recording)))
          .singleElement()
          .matches(file -> file.endsWith("recording.json"));
    }
    assertThat(study.sql(SUBJECTS)).containsExactly("S2");
    assertThat(study.ok("verify").out()).contains(recording + " of S1 has been erased");
    study.ok("restore", folder.resolve("backup"), folder.resolve("restored"));
    assertThat(new Cli(folder.resolve("restored")).sql(SUBJECTS)).containsExactly("S2");
  }
}

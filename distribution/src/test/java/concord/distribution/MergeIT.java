package concord.distribution;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import concord.common.internal.io.Disk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class MergeIT {
  @TempDir Path folder;
  private Cli north;
  private Cli centre;
  private int archives;

  @BeforeEach
  void studies() throws IOException {
    north = study("north", "N1", "N2");
    north.importMinute("N1", 1);
    north.importMinute("N2", 2);
    centre = study("centre");
  }

  @Test
  void twoSitesGiveTheStatisticsOfOneStudyWithTheSameData() throws IOException {
    Cli south =
        new Cli(folder.resolve("south"))
            .withStudy(
                "title = 'south'\n" + Cli.TWO_TABLES + Cli.approval(LocalDate.now(ZoneOffset.UTC)))
            .withAccount("pi", "investigator")
            .as("pi");
    Cli whole = study("whole", "N1", "N2");
    whole.importMinute("N1", 1);
    whole.importMinute("N2", 2);
    for (Cli study : List.of(south, whole)) {
      study.ok("enroll", "S1", "--consent", "v1");
      study.importMinute("S1", 3);
      study.ok("exclude", "--subject", "S1", "--to", "9s", "--reason", "settling");
      study.ok(
          "align", "--subject", "S1", "--device", "a", "--offset", "2", "--reason", "slow clock");
    }
    south.ok("sign", "--meaning", "approved");
    Path passphrase = south.secret("a long passphrase");
    Path plain = archive(north);
    Path encrypted = archive(south, "--passphrase-file", passphrase);

    assertThat(
            centre.refused(
                "merge", encrypted, "--passphrase-file", south.secret("not the passphrase")))
        .contains("passphrase is wrong");
    centre.ok("merge", plain, encrypted, "--passphrase-file", passphrase);

    assertThat(statistics(centre)).isEqualTo(statistics(whole)).contains("\"n\":170");
    assertThat(encrypted).content(ISO_8859_1).doesNotContain("ledger.jsonl");
    assertThat(centre.ok("merge", plain).out()).contains("already here");
    assertThat(centre.ok("status").out())
        .contains("from south", "approved by Test investigator")
        .doesNotContain("SUPERSEDED");
    assertThat(centre.ok("audit").out()).contains("pi at south  excluded");
    assertThat(centre.ok("verify", "--json").json().get("signatures").asInt()).isEqualTo(1);
  }

  @Test
  void aLaterArchiveBringsWhatIsNewBesideWhatTheCentreDid() throws IOException {
    String first = north.sql("SELECT id FROM recordings WHERE subject = 'N1'").get(0);
    Path early = archive(north, "--recording", first);
    centre.ok("merge", early);
    centre.ok("exclude", "--to", "4s", "--reason", "by the centre");
    centre.ok("reprocess", "--device", "a", "--set", "missing=-1");
    north.ok("exclude", "--subject", "N1", "--from", "30s", "--reason", "by the site");
    north.ok("exclude", "--subject", "N1", "--undo", "1", "--reason", "in error");
    north.ok("reprocess", "--device", "a", "--set", "missing=-2");
    north.ok("withdraw", "N2");

    Cli.Result merged = centre.ok("merge", archive(north), early);
    assertThat(merged.out()).contains("1 recording are new", "already here");
    assertThat(merged.err()).contains("N2 has withdrawn");

    assertThat(centre.sql("SELECT reason FROM exclusions")).containsExactly("by the centre");
    assertThat(centre.refused("export", "csv", "--subject", "N2", "--out", folder.resolve("out")))
        .contains("withdrawn");
    centre.ok("verify");
    Path site = Disk.list(centre.folder().resolve("sites")).get(0);
    Files.writeString(site, Files.readString(site).replace("in error", "on a whim"));
    assertThat(centre.run("verify").out()).contains("DAMAGED", site.getFileName().toString());
  }

  @Test
  void anArchiveOfOneRecordingBringsTheSitesChangesToTheOthersInEitherOrder() throws IOException {
    List<String> ids = north.sql("SELECT id FROM recordings ORDER BY subject");
    Path early = archive(north, "--recording", ids.get(0));
    north.ok("exclude", "--subject", "N1", "--to", "29s", "--reason", "the wrong finger");
    Path late = archive(north, "--recording", ids.get(1));
    Cli reversed = study("reversed");

    centre.ok("merge", early, late);
    reversed.ok("merge", late, early);

    for (Cli pool : List.of(centre, reversed)) {
      assertThat(pool.sql("SELECT COUNT(*) FROM samples WHERE quality = 'good'"))
          .containsExactly("180");
    }
    north.ok("reprocess", "--set", "missing=-1");
    Path first = archive(north, "--recording", ids.get(0));
    Path second = archive(north, "--recording", ids.get(1));
    assertThat(study("third").ok("merge", second, early).out())
        .contains("0 subjects and 1 recording are new");
    assertThat(centre.ok("merge", first, second).err())
        .contains("The site has reprocessed " + ids.get(1));
    assertThat(reversed.ok("merge", second, first).err())
        .contains("The site has reprocessed " + ids.get(0));
    for (Cli pool : List.of(centre, reversed)) {
      assertThat(pool.sql("SELECT DISTINCT number FROM runs")).containsExactly("2");
      pool.ok("verify");
    }
  }

  @Test
  void whatTheCentreDidStaysOrItsReplacementIsNamed() throws IOException {
    centre.ok("merge", archive(north));
    north.ok("amend", "--subject", "N1", "--attr", "age=41", "--reason", "asked");
    north.ok("align", "--subject", "N1", "--device", "a", "--offset", "20");
    north.ok("reprocess", "--device", "a", "--set", "missing=-2");
    centre.ok("amend", "--subject", "N1", "--attr", "skin=dark", "--reason", "measured");
    centre.ok("align", "--subject", "N1", "--device", "a", "--offset", "1");
    centre.ok("align", "--subject", "N1", "--device", "b", "--offset", "1");
    centre.ok("reprocess", "--device", "a", "--set", "missing=-1");

    assertThat(centre.ok("merge", archive(north)).err())
        .contains("The site's clock correction of a in", "The site's run of a in")
        .doesNotContain("of b in");
    assertThat(centre.ok("status").out()).contains("age=41 skin=dark");
  }

  @Test
  void aSensorUnderAnotherNameIsNotLeftOutUnseen() throws IOException {
    Cli south =
        new Cli(folder.resolve("south"))
            .withStudy(Cli.TWO_TABLES.replace("devices.a", "devices.proto"), "S1");
    Path file = Files.writeString(folder.resolve("south.csv"), "t,a,b\n0,95,96\n1,94,95\n");
    south.ok("import", "--subject", "S1", "proto=" + file, "b=" + file);

    assertThat(centre.ok("merge", archive(north), archive(south)).err())
        .containsOnlyOnce("No earlier recording has a device named proto.");
    assertThat(centre.ok("compare", "--test", "a.spo2", "--reference", "b.spo2").err())
        .contains("Left out for having b.spo2 but no a.spo2: S1.");
  }

  private Cli study(String name, String... subjects) throws IOException {
    return new Cli(folder.resolve(name))
        .withStudy("title = '" + name + "'\n" + Cli.TWO_TABLES, subjects);
  }

  private Path archive(Cli study, Object... options) {
    Path file = folder.resolve("archive" + ++archives);
    study.ok(Stream.concat(Stream.of("archive", file), Stream.of(options)).toArray());
    return file;
  }

  private static String statistics(Cli study) throws IOException {
    return ((ObjectNode)
            study.ok("compare", "--test", "a.spo2", "--reference", "b.spo2", "--json").json())
        .without(List.of("runs", "lags"))
        .toString();
  }

  @Test
  void aSiteAndThePoolAgreeOnPatientsAndARenewalThereUndoesNoWithdrawalHere() throws IOException {
    centre.ok("merge", archive(north));
    Function<Cli, List<String>> pushed =
        study ->
            study
                .ok("push", "http://localhost", "--dry-run")
                .out()
                .lines()
                .filter(line -> line.matches("\\{\"resourceType\":\"(Patient|Observation).*"))
                .toList();
    assertThat(pushed.apply(centre)).hasSize(242).isEqualTo(pushed.apply(north));

    centre.ok("withdraw", "N1");
    north.ok("consent", "N1", "--consent", "v2");
    centre.ok("merge", archive(north));

    assertThat(centre.sql("SELECT code FROM subjects WHERE withdrawn")).containsExactly("N1");
  }
}

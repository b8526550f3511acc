package concord.distribution;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import concord.core.internal.support.Disk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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
  void clashingCodesAndForkedLedgersAreRefused() throws IOException {
    Cli copy = new Cli(Folders.copy(north.folder(), folder.resolve("copy")));
    copy.ok("note", "only here");
    centre.ok("merge", archive(north), archive(north));

    assertThat(centre.refused("merge", archive(study("other", "n2", "X1"))))
        .contains("other subjects with the codes n2");
    assertThat(centre.refused("merge", archive(copy)))
        .contains("differs from the one that was merged");
    assertThat(north.refused("merge", archive(north))).contains("this very study");
  }

  @Test
  void anArchiveThatIsUnsafeOrDamagedIsRefusedAndLeavesNothing() throws IOException {
    Path good = archive(north);
    for (String path :
        List.of(
            "../../escaped",
            folder.resolve("escaped").toString(),
            "recordings/../../../escaped",
            "..\\escaped")) {
      assertThat(centre.refused("merge", repacked(good, files -> files.put(path, new byte[1]))))
          .contains("outside its folder");
    }
    assertThat(centre.refused("merge", good, "--limit", "0.000001"))
        .contains("would unpack to", "The limit is");
    assertThat(
            centre.refused(
                "merge", repacked(good, files -> files.put("study.toml", new byte[8 << 20]))))
        .contains("unpacks past the size");
    assertThat(
            centre.refused(
                "merge",
                repacked(
                    good,
                    files ->
                        files.forEach(
                            (name, bytes) ->
                                bytes[20] ^= (byte) (name.endsWith(".journal") ? 1 : 0)))))
        .contains("a.journal is not as it was recorded");
    assertThat(
            centre.refused(
                "merge",
                Files.write(
                    folder.resolve("cut.zip"), Arrays.copyOf(Files.readAllBytes(good), 3000))))
        .contains("Copy it again");
    assertThat(centre.refused("merge", north.folder().resolve("study.toml")))
        .contains("not an archive");

    assertThat(Folders.files(folder)).noneMatch(file -> file.endsWith("escaped"));
    assertThat(centre.ok("status").out()).contains("0 subjects, 0 recordings");
    centre.ok("verify");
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

  private Path repacked(Path archive, Consumer<Map<String, byte[]>> change) throws IOException {
    Map<String, byte[]> files = new LinkedHashMap<>();
    try (ZipInputStream in = new ZipInputStream(Files.newInputStream(archive))) {
      for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
        files.put(entry.getName(), in.readAllBytes());
      }
    }
    change.accept(files);
    Path changed = folder.resolve("archive" + ++archives);
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(changed))) {
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        out.putNextEntry(new ZipEntry(file.getKey()));
        out.write(file.getValue());
      }
    }
    return changed;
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

package concord.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Opens the studies under {@code stored}, which hold each format and kind of entry. They are never
 * made again.
 */
class StoredStudyIT {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = "format-1")
  void aStudyOfAnEarlierReleaseOpensWhole(String release) throws IOException {
    Path stored = copyOf(release);
    Cli pi = new Cli(stored.resolve("study")).as("pi");

    assertThat(pi.ok("verify", "--head", headOf(stored)).out()).contains("1 signature");
    pi.ok("export", "csv", "--out", folder.resolve("out"));
    assertThat(folder.resolve("out/samples.csv"))
        .hasSameTextualContentAs(stored.resolve("samples.csv"));
    assertThat(pi.ok("status").out())
        .contains("approved by Test investigator")
        .doesNotContain("SUPERSEDED");

    pi.ok(
        "reprocess",
        "--device",
        "o2",
        "--set",
        "fit=closed-form",
        "--reason",
        "its journal and calibration still serve");
    assertThat(
            pi.ok(
                    "merge",
                    stored.resolve("site.zip.gpg"),
                    "--passphrase-file",
                    pi.secret("the passphrase"))
                .out())
        .contains("already here");
    pi.ok("verify");
  }

  @Test
  void specimensAPlanAndAnErasureOpenAsTheyWereStored() throws IOException {
    Path stored = copyOf("format-1-specimens");
    Cli pi = new Cli(stored.resolve("study")).as("pi");

    assertThat(pi.ok("verify", "--head", headOf(stored)).out()).contains("of S2 has been erased");
    assertThat(
            pi.sql(
                "SELECT value FROM samples WHERE channel = 'so2' AND quality = 'good' ORDER BY time"))
        .containsExactly("92.5", "94.5");
    assertThat(pi.sql("SELECT DISTINCT subject FROM samples")).containsExactly("S1");
    assertThat(pi.ok("draws", "--subject", "S1").out())
        .containsPattern("1 +2026-12-24 10:00:25 .* 11 .*excluded")
        .containsPattern("2 +2026-12-24 10:00:55 .* 12 ");
    assertThat(pi.ok("plan").out()).contains("primary");
    assertThat(pi.ok("audit").out()).contains("refused", "air bubble", "asked for it");
  }

  private Path copyOf(String name) throws IOException {
    return Folders.copy(
        Cli.CHECKOUT.resolve("distribution/src/test/stored").resolve(name), folder.resolve(name));
  }

  private static String headOf(Path stored) throws IOException {
    return Files.readString(stored.resolve("head.txt")).strip();
  }
}

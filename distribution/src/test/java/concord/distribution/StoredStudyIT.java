package concord.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Opens the studies under {@code stored}, one for each format that has been released. They are
 * never made again.
 */
class StoredStudyIT {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = "format-1")
  void aStudyOfAnEarlierReleaseOpensWhole(String release) throws IOException {
    Path stored =
        Folders.copy(
            Cli.CHECKOUT.resolve("distribution/src/test/stored").resolve(release),
            folder.resolve(release));
    Cli pi = new Cli(stored.resolve("study")).as("pi");

    assertThat(
            pi.ok("verify", "--head", Files.readString(stored.resolve("head.txt")).strip()).out())
        .contains("1 signature");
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
}

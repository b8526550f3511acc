package concord.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import concord.testing.internal.PseudoTerminal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code kill -9} at seeded random moments. The profile "kills" raises the count to 100. */
@Tag("slow")
class KillIT {
  private static final int KILLS = Integer.getInteger("concord.kills", 2);
  private static final int OTHER_KILLS = Math.max(1, KILLS / 4);
  private static final int ROWS = 30_000;
  private static final String TABLE =
      "[devices.a]\ndriver = 'table'\ntime = 1\ncolumns = { n = 2 }\n";

  private final Random random = new Random(1);
  @TempDir Path folder;

  @Test
  void aRecordingLosesAtMostItsLastSecond() throws Exception {
    Cli concord =
        new Cli(folder.resolve("study"))
            .withStudy(
                "[devices.a]\ndriver = 'table'\nport = '../port'\ncolumns = { n = 1 }\n", "S1");
    for (int kill = 1; kill <= KILLS; kill++) {
      List<Long> sentAt = new ArrayList<>();
      String id;
      long killedAt;
      try (PseudoTerminal port = new PseudoTerminal(folder.resolve("port"));
          Cli.Launched record = concord.launch("record", "--subject", "S1")) {
        record.await("Recording S1 as \\S+\\.");
        id = record.output().replaceFirst("(?s).*Recording S1 as (\\S+)\\..*", "$1");
        for (long end = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(random.nextInt(3000));
            System.nanoTime() < end;
            Thread.sleep(2)) {
          port.send(sentAt.size() + "\n");
          sentAt.add(System.nanoTime());
        }
        killedAt = System.nanoTime();
        record.process().destroyForcibly().waitFor();
      }

      assertThat(concord.ok("verify").out()).contains(id + " was interrupted");
      List<String> kept =
          concord.sql("SELECT value FROM samples WHERE recording = '" + id + "' ORDER BY value");
      assertThat(kept)
          .as("kill %d", kill)
          .isEqualTo(IntStream.range(0, kept.size()).mapToObj(String::valueOf).toList())
          .hasSizeGreaterThanOrEqualTo(
              (int)
                  sentAt.stream()
                      .filter(time -> time < killedAt - TimeUnit.SECONDS.toNanos(1))
                      .count());
    }
  }

  @Test
  void anImportLeavesAllOrNothing() throws Exception {
    Path table = table();
    allOrNothing(
        new Cli(folder.resolve("empty")).withStudy(TABLE, "S1"),
        "SELECT COUNT(*) FROM trend",
        "import",
        "--subject",
        "S1",
        "a=" + table);
  }

  @Test
  void reprocessingLeavesAllOrNothing() throws Exception {
    allOrNothing(
        imported(),
        "SELECT MIN(number), MAX(number), SUM(accepted) FROM runs",
        "reprocess",
        "--set",
        "missing=-1");
  }

  @Test
  void aMergeLeavesAllOrNothing() throws Exception {
    imported().ok("archive", folder.resolve("site.zip"));
    allOrNothing(
        new Cli(folder.resolve("centre")).withStudy(""),
        "SELECT (SELECT COUNT(*) FROM subjects), COUNT(*) FROM trend",
        "merge",
        folder.resolve("site.zip"));
  }

  /**
   * Kills the command in copies of a study. Each must then be as it was, and take the command
   * again, or be as if it had finished.
   */
  private void allOrNothing(Cli original, String summary, Object... command) throws Exception {
    List<String> before = original.sql(summary);
    Cli whole = copy(original, "whole");
    long began = System.nanoTime();
    try (Cli.Launched run = whole.launch(command)) {
      assertThat(run.process().waitFor()).as(run.output()).isZero();
    }
    long nanos = System.nanoTime() - began;
    List<String> after = whole.sql(summary);
    assertThat(after).isNotEqualTo(before);

    for (int kill = 0; kill < OTHER_KILLS; kill++) {
      Cli study = copy(original, "killed" + kill);
      try (Cli.Launched run = study.launch(command)) {
        // The first part of its time goes to starting Java.
        run.process().waitFor((long) (nanos * random.nextDouble(0.3, 1)), TimeUnit.NANOSECONDS);
        run.process().destroyForcibly().waitFor();
      }
      study.ok("verify");
      if (study.sql(summary).equals(before)) {
        study.ok(command);
      }
      assertThat(study.sql(summary)).isEqualTo(after);
      study.ok("verify");
    }
  }

  private Cli copy(Cli study, String name) throws IOException {
    return new Cli(Folders.copy(study.folder(), folder.resolve(name)));
  }

  private Cli imported() throws IOException {
    Cli study =
        new Cli(folder.resolve("site")).withStudy(TABLE + TABLE.replace(".a]", ".b]"), "S1");
    study.ok("import", "--subject", "S1", "a=" + table(), "b=" + table());
    return study;
  }

  private Path table() throws IOException {
    return Files.write(
        folder.resolve("table.csv"),
        IntStream.range(0, ROWS).mapToObj(row -> row + "," + row).toList());
  }
}

package concord.distribution;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import concord.common.internal.io.Disk;
import concord.testing.internal.ScriptedServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What holds for an export in any format. */
class ExportIT {
  @TempDir Path folder;
  private Cli concord;
  private Path out;

  @BeforeEach
  void study() throws IOException {
    out = folder.resolve("out");
    concord =
        new Cli(folder.resolve("study"))
            .withStudy(
                Cli.TWO_TABLES
                    + "[devices.lab]\ndriver = 'table'\ntime = 't'\ncolumns = { so2 = 's' }\n",
                "S1",
                "S2");
  }

  @Test
  void bloodGasesFromATableAreNotAveraged() throws IOException {
    importLab("2025-03-31T09:05:10Z,95\n2025-03-31T09:09:50Z,75\n");

    export("csv", "--every", "5m");

    assertThat(samples())
        .satisfiesExactly(
            first -> assertThat(first).contains("09:05:10", ",95,%,good,,"),
            second -> assertThat(second).contains("09:09:50", ",75,%,good,,"));
    export("fhir", "--every", "5m");
    assertThat(out.resolve("Observation.ndjson")).content().hasLineCount(2).doesNotContain("Mean");
  }

  @Test
  @Tag("slow")
  void aPushOfMeansRetractsBloodGasesThatAreNoLongerThere() throws IOException {
    importLab("2025-03-31T09:05:10Z,95\n2025-03-31T09:09:50Z,75\n");
    try (ScriptedServer server = new ScriptedServer()) {
      concord.ok("push", server.url(), "--every", "5m");
      concord.ok("reprocess", "--unset", "columns.so2", "--set", "columns.po2=s");

      assertThat(concord.ok("push", server.url(), "--every", "5m").out()).contains(" 2 retracted");
    }
  }

  @Test
  void aContinuousMonitorOfBloodIsAveraged() throws IOException {
    importLab(
        IntStream.range(0, 60)
            .mapToObj(second -> "2025-03-31T09:00:%02dZ,%d\n".formatted(second, 40 + second))
            .collect(joining()));

    export("csv", "--every", "5m");

    assertThat(samples())
        .singleElement()
        .asString()
        .contains(",69.5,%,good,covers_20_percent mean,");
  }

  @Test
  void timesThatCountFromTheImportAreFlagged() throws IOException {
    importLab("0,95\n60,75\n");

    export("fhir");

    assertThat(Files.readAllLines(out.resolve("Observation.ndjson")))
        .hasSize(2)
        .allMatch(line -> line.contains("Flags: undated"));
  }

  @Test
  void anExcludedSpanIsNotTakenForAMissingOne() throws IOException {
    concord.importMinute("S1", 1);
    concord.ok("exclude", "--to", "29s", "--reason", "wrong finger");

    export("csv", "--deidentify", "--every", "30s", "--channel", "b");

    // The reference is 93, 94 and 95 for ten seconds each.
    assertThat(samples())
        .satisfiesExactly(
            first -> assertThat(first).endsWith(",0,,%,invalid,excluded mean,30,"),
            second -> assertThat(second).endsWith(",30,94,%,good,mean,30,"));
  }

  @Test
  void whatWasAskedForAndGivesNothingIsNamed() throws IOException {
    String phaseless = concord.importMinute("S1", 1);
    importLab("2025-03-31T09:05:10Z,95\n");

    assertThat(export("csv", "--every", "phase", "--channel", "so2,a,pluse").err())
        .contains(phaseless + " of S1 has no phases", "The study has no channel or device 'pluse'")
        .doesNotContain("'so2'", "'a'");
  }

  @Test
  void aFolderThatWasUsedBeforeHidesNothing() throws IOException {
    concord.importMinute("S1", 1);
    concord.importMinute("S2", 2);
    export("fhir");
    assertThat(export("csv").err()).isEmpty();
    concord.ok("withdraw", "S2");

    assertThat(export("csv").err())
        .contains("may hold a subject who has withdrawn", "Patient.ndjson")
        .doesNotContain("samples.csv");
  }

  @Test
  void aDeidentifiedExportIsNotReplacedByAnIdentifiedOne() throws IOException {
    concord.importMinute("S1", 1);
    export("csv", "--deidentify");
    List<String> before = samples();

    assertThat(concord.refused("export", "csv", "--out", out))
        .contains("holds a de-identified export");
    assertThat(samples()).isEqualTo(before);
  }

  @Test
  void theDraftOfAKilledExportGoesWithTheNext() throws Exception {
    concord.importMinute("S1", 1);
    Process dead = new ProcessBuilder("true").start();
    dead.waitFor();
    Files.writeString(
        Files.createDirectories(out.resolve(".concord-draft-" + dead.pid() + "-1"))
            .resolve("samples.csv"),
        "S1");

    export("csv", "--deidentify");

    assertThat(Disk.list(out))
        .containsExactly(out.resolve("samples.csv"), out.resolve("subjects.csv"));
  }

  private void importLab(String rows) throws IOException {
    concord.ok(
        "import",
        "--subject",
        "S1",
        "lab=" + Files.writeString(folder.resolve("lab.csv"), "t,s\n" + rows));
  }

  private Cli.Result export(Object... arguments) {
    return concord.ok(
        Stream.concat(Stream.of("export", "--out", out), Stream.of(arguments)).toArray());
  }

  private List<String> samples() throws IOException {
    return Files.readAllLines(out.resolve("samples.csv")).stream().skip(1).toList();
  }
}

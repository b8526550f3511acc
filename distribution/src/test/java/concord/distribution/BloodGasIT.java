package concord.distribution;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import concord.common.internal.io.Disk;
import concord.testing.internal.PseudoTerminal;
import concord.testing.internal.RealData;
import concord.testing.internal.ScriptedServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class BloodGasIT {
  private static final String ACK = "\u0006";
  private static final String NAK = "\u0015";
  private static final String FILES =
      """
      timezone = "UTC"
      [devices.abl]
      driver = "radiometer-abl"
      [devices.tc]
      driver = "table"
      time = "t"
      columns = { ptcco2 = "p" }
      """;

  @TempDir Path folder;

  @Test
  void anAnalyserOnAPortGivesEachResultOnceThroughCorruptionRepeatsAndAStall() throws Exception {
    List<String> first = frames("abl800basic_sample.astm");
    List<String> second = frames("abl80_missing_values.astm");
    try (PseudoTerminal abl = new PseudoTerminal(folder.resolve("abl"))) {
      Cli concord =
          new Cli(folder.resolve("study"))
              .withStudy(
                  "timezone = 'UTC'\n[devices.abl]\ndriver = 'radiometer-abl'\nport = '../abl'\n",
                  "S1");
      try (Cli.Launched record = concord.launch("record", "--subject", "S1")) {
        record.await("Recording S1");
        play(abl, first.subList(0, 4));
        abl.send(first.get(4).replace("26.7", "62.8"));
        assertThat(abl.receive()).isEqualTo(NAK);
        play(abl, List.of(first.get(4), first.get(4)));
        // The acknowledged frame is on disk already.
        assertThat(Disk.list(folder.resolve("study/recordings")).get(0).resolve("abl.journal"))
            .content(ISO_8859_1)
            .contains("26.7");
        play(abl, first.subList(5, first.size()));
        // It stalls in the middle of a frame, gives up, and sends that message again, and the first
        // too.
        play(abl, second.subList(0, 12));
        abl.send(second.get(12).substring(0, 9));
        Thread.sleep(2500);
        abl.send("\u0004");
        play(abl, second);
        play(abl, first);
        play(abl, frames("abl825_qc.astm"));
        assertThat(record.signal("INT")).as(record.output()).isZero();
        assertThat(record.output()).contains("its clock is", "quality-control");
      }

      assertThat(
              concord.sql(
                  "SELECT time, channel, value FROM samples WHERE channel IN ('pco2', 'na') ORDER BY time, channel"))
          .containsExactly(
              "2011-07-27T13:55:00Z,pco2,26.7",
              "2023-12-12T11:17:00Z,na,132",
              "2023-12-12T11:17:00Z,pco2,");
    }
  }

  @Test
  void arterialSaturationHasTheCategoryThatTheProfileOfItsCodeNeeds() throws IOException {
    Cli concord = new Cli(folder.resolve("study")).withStudy(FILES, "S1");
    String result = message(7, "091000", 95, "F").replace("pCO2", "sO2").replace("mmHg", "%");
    concord.ok("import", "--subject", "S1", "abl=" + write("so2.txt", result));

    concord.ok("export", "fhir", "--out", folder.resolve("out"));

    assertThat(Files.readAllLines(folder.resolve("out/Observation.ndjson")))
        .singleElement()
        .asString()
        .contains("2708-6", "\"laboratory\"", "\"vital-signs\"");
  }

  @Test
  void aCorrectionSupersedesInWhicheverOrderTheFilesCome() throws IOException {
    Cli concord = new Cli(folder.resolve("study")).withStudy(FILES, "S1");
    Path both = write("both.txt", message(7, "091000", 40, "F") + message(7, "092000", 44, "C"));

    assertThat(concord.ok("decode", "--driver", "radiometer-abl", both).rows())
        .containsExactly("0,2025-01-15T09:08:00,pco2,44,mm[Hg],good,arterial corrected");
    concord.ok("import", "--subject", "S1", "abl=" + both);
    concord.ok(
        "import", "--subject", "S1", "abl=" + write("latest.txt", message(7, "093000", 45, "C")));
    concord.ok(
        "import", "--subject", "S1", "abl=" + write("stale.txt", message(7, "091000", 40, "F")));

    assertThat(concord.sql("SELECT value FROM samples")).containsExactly("45");
  }

  @Test
  void aResultThatComesAgainKeepsItsExclusionAndItsCorrectedTime() throws IOException {
    Cli concord = new Cli(folder.resolve("study")).withStudy(FILES, "S1");
    String query = "SELECT time, value, quality FROM samples ORDER BY value";
    concord.ok(
        "import",
        "--subject",
        "S1",
        "abl=" + write("1.txt", message(1, "091000", 40, "F") + message(4, "091000", 50, "F")));
    String first = concord.sql("SELECT id FROM recordings").get(0);
    concord.ok("align", "--device", "abl", "--offset", "120");
    concord.ok("exclude", "--from", "09:03:30", "--to", "09:04:30", "--reason", "an air bubble");

    Path resent = write("2.txt", message(1, "100000", 40, "F") + message(4, "100000", 51, "C"));
    concord.ok("import", "--subject", "S1", "abl=" + resent);

    assertThat(concord.sql(query))
        .containsExactly("2025-01-15T09:04:00Z,40,invalid", "2025-01-15T09:07:00Z,51,good");
    concord.ok("exclude", "--recording", first, "--undo", 1, "--reason", "another syringe had it");
    assertThat(concord.sql(query)).first().isEqualTo("2025-01-15T09:04:00Z,40,good");
  }

  @Test
  void anExclusionStaysWithItsBloodAndAMendedZoneEndsTheCorrectionOfItsTime() throws IOException {
    Cli concord = new Cli(folder.resolve("study")).withStudy(FILES, "S1");
    String query = "SELECT time, value, quality FROM samples ORDER BY value";
    importBoth(concord, "091000");
    concord.ok("align", "--device", "abl", "--offset", "120");
    String second = importBoth(concord, "092000");
    concord.ok(
        "exclude",
        "--recording",
        second,
        "--from",
        "09:03:30",
        "--to",
        "09:04:30",
        "--reason",
        "an air bubble");

    importBoth(concord, "093000");
    assertThat(concord.sql(query))
        .containsExactly("2025-01-15T09:04:00Z,40,invalid", "2025-01-15T09:06:00Z,50,good");

    importBoth(concord.withStudy(FILES.replace("UTC", "Europe/Berlin")), "094000");
    assertThat(concord.sql(query))
        .containsExactly("2025-01-15T08:02:00Z,40,invalid", "2025-01-15T08:04:00Z,50,good");
  }

  @Test
  void aResultThatComesAgainWithItsTimePutRightIsNotCorrectedTwice() throws IOException {
    Cli concord = new Cli(folder.resolve("study")).withStudy(FILES, "S1");
    importBoth(concord, "091000");
    concord.ok("align", "--device", "abl", "--offset", "120");

    String putRight = message(1, "100000", 40, "C").replace("#^1||||", "#^1||||20250115090400");
    concord.ok(
        "import",
        "--subject",
        "S1",
        "abl=" + write("2.txt", putRight + message(3, "100000", 50, "F")));

    assertThat(concord.sql("SELECT time, value FROM samples ORDER BY value"))
        .containsExactly("2025-01-15T09:04:00Z,40", "2025-01-15T09:06:00Z,50");
  }

  @Test
  void anExclusionCoversItsOwnBloodAndNoOtherThatMovesIntoItsSpan() throws IOException {
    Cli concord = new Cli(folder.resolve("study")).withStudy(FILES, "S1");
    importBoth(concord, "091000");
    concord.ok("exclude", "--from", "09:03:30", "--to", "09:04:30", "--reason", "an air bubble");

    concord.ok("align", "--device", "abl", "--offset", "120");

    assertThat(concord.sql("SELECT time, value, quality FROM samples ORDER BY value"))
        .containsExactly("2025-01-15T09:04:00Z,40,good", "2025-01-15T09:06:00Z,50,invalid");
  }

  @Test
  @Tag("slow")
  void aPushOfOneRecordingRetractsNoResultThatCameAgainInAnother() throws IOException {
    Cli concord = new Cli(folder.resolve("study")).withStudy(FILES, "S1");
    concord.ok("import", "--subject", "S1", "abl=" + write("1.txt", message(3, "091000", 40, "F")));
    String first = concord.sql("SELECT id FROM recordings").get(0);
    try (ScriptedServer server = new ScriptedServer()) {
      concord.ok("push", server.url());
      concord.ok(
          "import", "--subject", "S1", "abl=" + write("2.txt", message(3, "100000", 40, "F")));

      assertThat(concord.ok("push", server.url(), "--recording", first).out())
          .contains(" 0 retracted");
    }
  }

  @Test
  void aCumulativeExportLeavesAnEarlierSubjectTheirBlood() throws IOException {
    Cli concord = new Cli(folder.resolve("study")).withStudy(FILES, "S1", "S2");
    concord.ok("import", "--subject", "S1", "abl=" + write("1.txt", message(3, "091000", 40, "F")));
    Path both = write("2.txt", message(3, "100000", 40, "F") + message(4, "100000", 50, "F"));

    assertThat(concord.ok("import", "--subject", "S2", "abl=" + both).err())
        .contains("of S1 were also received for S2: sample 3.");
    assertThat(concord.sql("SELECT subject, value FROM samples ORDER BY value"))
        .containsExactly("S1,40", "S2,50");

    concord.ok("exclude", "--subject", "S1", "--reason", "the wrong file");
    assertThat(concord.sql("SELECT subject, value FROM samples ORDER BY value"))
        .containsExactly("S2,40", "S2,50");
    assertThat(concord.ok("status").err()).doesNotContain("also received");
  }

  @Test
  void aResultThatComesAfterTheRecordingIsTiedToItsMark() throws IOException {
    Cli concord = new Cli(folder.resolve("study")).withStudy(FILES, "S1");
    concord.ok(
        "import",
        "--subject",
        "S1",
        "--start",
        "2025-01-15T09:00",
        "tc="
            + write(
                "tc.csv",
                IntStream.rangeClosed(0, 300)
                    .mapToObj(second -> second + "," + (30 + second / 10.0))
                    .collect(joining("\n", "t,p\n", "\n"))));
    concord.ok("mark", "blood drawn", "--at", "1m");
    concord.ok("mark", "second blood draw", "--at", "09:03:00");
    concord.ok(
        "import",
        "--subject",
        "S1",
        "abl=" + write("late.txt", message(7, "091000", 35, "F") + message(8, "091100", 46, "F")));
    assertThat(concord.refused("compare", "--test", "tc.ptcco2", "--reference", "abl.pco2"))
        .contains("concord draws");

    concord.ok("draws", "--subject", "S1", "--tie", "8=2", "--in-order");

    concord.ok("compare", "--test", "tc.ptcco2", "--reference", "abl.pco2");
    assertThat(concord.sql("SELECT time, ROUND(test, 6), reference FROM pairs"))
        .containsExactly("2025-01-15T09:01:00Z,36,35", "2025-01-15T09:03:00Z,48,46");
    assertThat(concord.refused("draws", "--subject", "S1", "--tie", "9=1"))
        .contains("no result with the sample number 9");
  }

  @Test
  @Tag("slow")
  void aTieSupersedesTheSignatureOnItsResultAndEndsWhenASiteRetractsItsMark() throws IOException {
    Cli site = regulated("site");
    site.ok(
        "import",
        "--subject",
        "S1",
        "--start",
        "2025-01-15T09:00",
        "tc=" + write("tc.csv", "t,p\n0,40\n90,41\n"));
    site.ok("mark", "blood drawn", "--at", "30s");
    site.ok("import", "--subject", "S1", "abl=" + write("gas.txt", message(7, "091000", 35, "F")));
    List<String> recordings = site.sql("SELECT recording FROM runs ORDER BY id");
    site.ok("sign", "--recording", recordings.get(1), "--meaning", "approved");
    Cli centre = new Cli(folder.resolve("centre")).withStudy("");
    site.ok("archive", folder.resolve("1.zip"));
    centre.ok("merge", folder.resolve("1.zip"));
    assertThat(centre.ok("status").out()).doesNotContain("SUPERSEDED");

    centre.ok("draws", "--subject", "S1", "--tie", "7=1");
    assertThat(centre.ok("status").out()).contains("SUPERSEDED");

    site.ok("mark", "--recording", recordings.get(0), "--undo", 1, "pressed by mistake");
    site.ok("archive", folder.resolve("2.zip"));
    assertThat(centre.ok("merge", folder.resolve("2.zip")).err())
        .contains("Sample 7 is no longer tied");
    assertThat(centre.sql("SELECT time FROM samples WHERE device = 'abl'"))
        .containsExactly("2025-01-15T09:08:00Z");
  }

  @Test
  @Tag("slow")
  void aCorrectionElsewhereSupersedesOnlyTheSignatureOnTheBloodThatItChanges() throws IOException {
    Cli pi = regulated("study");
    pi.ok("enroll", "S2", "--consent", "v1");
    String first = importBoth(pi, "091000");
    String second = importBoth(pi, "092000");
    pi.ok(
        "import",
        "--subject",
        "S2",
        "abl=" + write("S2.txt", message(1, "093000", 40, "F") + message(5, "093000", 60, "F")));
    pi.ok("sign", "--recording", second, "--meaning", "approved");
    pi.ok("sign", "--subject", "S2", "--meaning", "approved");

    pi.ok(
        "align",
        "--recording",
        first,
        "--device",
        "abl",
        "--offset",
        "600",
        "--reason",
        "a slow clock");

    assertThat(pi.ok("verify").out())
        .containsOnlyOnce("has been changed since")
        .contains(second + " has been changed since");
  }

  @Test
  void everyChangeBetweenDrawsCountsAndASlowTestIsNamed() throws IOException {
    Cli concord =
        new Cli(folder.resolve("study"))
            .withStudy(
                FILES + "[devices.lab]\ndriver = 'table'\ntime = 't'\ncolumns = { pco2 = 'p' }\n",
                "S1");
    // The test follows within each cluster of draws, and goes the wrong way between the two.
    Path test =
        write(
            "tc.csv",
            IntStream.rangeClosed(0, 32)
                .mapToObj(at -> 60 * at + "," + (at < 15 ? 40 + 3 * at : 3 * at - 60))
                .collect(joining("\n", "t,p\n", "\n")));
    Path draws = write("lab.csv", "t,p\n0,40\n60,43\n120,46\n1800,60\n1860,63\n1920,66\n");
    concord.ok(
        "import", "--subject", "S1", "--start", "2025-01-15T09:00", "tc=" + test, "lab=" + draws);

    Cli.Result result =
        concord.ok("compare", "--test", "tc.ptcco2", "--reference", "lab.pco2", "--json");

    assertThat(result.json().at("/trend_concordance/rate").asDouble()).isEqualTo(4 / 5.0);
    assertThat(result.err()).contains("only every 60 s", "up to 30 s away");
  }

  private Cli regulated(String name) throws IOException {
    Cli pi =
        new Cli(folder.resolve(name))
            .withStudy(FILES + Cli.approval(LocalDate.now(ZoneOffset.UTC)))
            .withAccount("pi", "investigator")
            .as("pi");
    pi.ok("enroll", "S1", "--consent", "v1");
    return pi;
  }

  /** Samples 1 and 3, as sent at a time. Gives the recording's id. */
  private String importBoth(Cli concord, String sent) throws IOException {
    concord.ok(
        "import",
        "--subject",
        "S1",
        "abl=" + write(sent, message(1, sent, 40, "F") + message(3, sent, 50, "F")));
    return concord.sql("SELECT recording FROM runs ORDER BY id DESC").get(0);
  }

  private static String message(int number, String sent, int pco2, String status) {
    return "H|\\^&|||ABL9||||||||1|20250115%s\rP|1\rO|1||Sample #^%d||||||||||||Arterial\rR|1|^^^pCO2^M|%d|mmHg||N||%s|||20250115090%d00\rL|1\r"
        .formatted(sent, number, pco2, status, number + 1);
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private static List<String> frames(String capture) throws IOException {
    return List.of(
        new String(RealData.bytes("captures/" + capture), ISO_8859_1).split("(?=\u0002)", -1));
  }

  private static void play(PseudoTerminal abl, List<String> frames) throws IOException {
    for (String frame : frames) {
      abl.send(frame);
      assertThat(abl.receive()).as("the answer to %s", frame).isEqualTo(ACK);
    }
  }
}

package concord.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import concord.testing.internal.RealData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each sample of other labs' layouts, run as its own note says. */
@Tag("slow")
class LabFilesIT {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      excel-serial-date             | spo2        | 97 96 95 93 91           | 2024-02-14T09:00:00    | 8
      header-short-one-name         | temperature | 20.1 21.1 22.1 23.1 24.1 |                        | 9
      headerless-one-column-refused | ir          | 118000 117792 117603     |                        | 0.2
      labchart-shifted              | ptcco2      | 37.5 38.25 39 39.75 40.5 | 2024-02-14T09:00:00    | 4
      maxim-evkit-epoch             | accz        | -1000                    | 2024-02-14T09:00:00.   | 2
      mm-ss-elapsed                 | spo2        | 97 96 95 94 93           |                        | 4
      numeric-header-as-data        | red         | 91000 90911              |                        | 1.48
      presens-sdr-date              | o2          | 100.05 101.05            | 2024-02-14T09:00:01    | 180
      presens4-unit-column          | po2         | 150.01 150.76 151.51     | 2024-02-14T09:00:00    | 15
      pulse-255-finger-out          | pulse       | 70 71 72                 | 2024-02-13T10:00:02    | 4
      scope-decay-in-rows           | lifetime    | 20                       |                        | 0
      teraterm-bracket-time         | o2          | 250 251 252 253 254      | 2024-02-14T09:00:00.25 | 8
      wellue-time-first             | spo2        | 96 95 94                 | 2024-02-11T23:59:52    | 8
      """)
  void givesItsGoodValues(
      String name, String channel, String values, String start, double lastSecond)
      throws IOException {
    List<String[]> rows =
        run(name).rows().stream()
            .map(row -> row.split(",", -1))
            .filter(row -> row[2].equals(channel) && row[5].equals("good"))
            .toList();

    assertThat(rows.stream().mapToDouble(row -> Double.parseDouble(row[3])).toArray())
        .startsWith(
            Stream.of(values.split(" ")).mapToDouble(Double::parseDouble).toArray(), within(0.006));
    assertThat(rows.get(0)[1]).startsWith(Objects.toString(start, ""));
    assertThat(Double.parseDouble(rows.get(rows.size() - 1)[0])).isEqualTo(lastSecond);
  }

  /**
   * The clips of light are too short for a value, and their length shows that each line was read.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      arduino-arrow-prefix        | lasts 1.2 s
      counter-not-ms              | lasts 1.2 s
      plotter-label-value         | lasts 1.2 s
      sparkfun-key-value          | lasts 1.2 s
      short-clip-no-word          | too short
      headerless-comma-as-decimal | 97,70 could be two columns
      keysight-numeric-names      | both a position and the name
      pyro-airsat-as-mmhg         | is in %air sat.
      pyro-name-wrong-message     | [A Ch.1 CompT]
      """)
  void saysWhyItGivesNone(String name, String words) throws IOException {
    Cli.Result result = run(name);

    assertThat(result.err()).contains(words);
    assertThat(result.out()).doesNotContain(",spo2,", ",po2,", ",v,");
  }

  @ParameterizedTest
  @CsvSource({
    "captures/masimo_rad8_2016.txt, masimo",
    "captures/nellcor_n560.txt, nellcor",
    "captures/abl825_qc.astm, radiometer-abl",
    "decay/curves.csv, ptco2",
    "ppg/ppg_smartcare.csv, spo2",
    "hypoxia/100001.csv, table",
    "formats/Discontinuous2.edf, edf",
    "formats/a103l.hea, wfdb",
    "formats/test_intellivue_demo1.vital, vital"
  })
  void theLinesThatInspectPrintsAreThoseOfItsDriver(String file, String driver) throws IOException {
    JsonNode info = new Cli(folder).ok("inspect", RealData.file(file), "--json").json();

    assertThat(info.at("/driver/driver").asText()).isEqualTo(driver);
    assertThat(info.get("toml").asText()).contains("driver = \"" + driver + "\"");
  }

  @Test
  void aRecordOfWaveformsAloneIsImportedWithItsSignalFile() throws IOException {
    Cli study =
        new Cli(folder.resolve("study"))
            .withStudy("[devices.icu]\ndriver = 'wfdb'\ncolumns = { pleth = 'PLETH' }\n", "S1");
    study.ok("import", "--subject", "S1", "icu=" + RealData.file("formats/a103l.hea"));
    study.ok("export", "csv", "--waveforms", "--out", folder.resolve("out"));

    assertThat(Files.readAllLines(folder.resolve("out/waveforms.csv"))).hasSize(1 + 82_500);
    assertThat(
            study.refused(
                "import",
                "--subject",
                "S1",
                "icu="
                    + Files.copy(RealData.file("formats/a103l.hea"), folder.resolve("alone.hea"))))
        .contains("needs the file a103l.mat");
  }

  @Test
  void aFileOfAnotherKindIsNamedAsSuch() throws IOException {
    Cli concord = new Cli(folder);
    Path pdf =
        Files.writeString(
            folder.resolve("trend.csv"), "%PDF-1.7\n0000000000 65535 f\n0000000015 00000 n\n");

    assertThat(
            List.of(
                concord.refused("inspect", pdf),
                concord.refused("decode", "--driver", "masimo", pdf),
                concord.refused("agree", pdf, "--test", "1", "--reference", "2")))
        .allMatch(error -> error.contains("a PDF document"));
    assertThat(
            concord.refused(
                "decode", "--driver", "masimo", RealData.file("formats/PulseOximetry3.EDF")))
        .contains("for the driver edf");
    assertThat(
            concord.refused(
                "decode",
                "--driver",
                "masimo",
                Files.writeString(folder.resolve("t.csv"), "time,spo2\n0,97\n")))
        .contains("Line 1 reads: time,spo2", "for the driver table");
  }

  private Cli.Result run(String name) throws IOException {
    Path note = RealData.file("lab-files/" + name + "/case.txt");
    return new Cli(folder)
        .run(
            Pattern.compile("'([^']*)'|\\S+")
                .matcher(Files.readAllLines(note).get(1))
                .results()
                .skip(1)
                .map(word -> Objects.toString(word.group(1), word.group()))
                .map(word -> word.startsWith("in.") ? note.resolveSibling(word) : word)
                .toArray());
  }
}

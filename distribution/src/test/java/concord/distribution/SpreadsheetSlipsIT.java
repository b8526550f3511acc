package concord.distribution;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What hand-kept tables hold besides data, and criteria that the data cannot support. */
class SpreadsheetSlipsIT {
  @TempDir Path folder;

  @Test
  void footersAndMissingCodesAreNoPairs() throws IOException {
    String table = "id,spo2,sao2\n1,97,96\n2,-999,96\n3,90,91\nMean,93.5,93.5\nSD,4.9,3.5\n";

    assertThat(agree(table).err())
        .contains("summary of other rows", "holds -999, which is not a possible value");
    assertThat(agree(table, "--missing=-999").json().get("n").asInt()).isEqualTo(2);
    assertThat(agree(table.replace("-999", "-999.0"), "--missing=-999").json().get("n").asInt())
        .isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "id,a (kPa),b;1,5,5;2,-999,5 | --missing=-999",
        "id,SpO2 (%),b;1,97,0.96;2,95,96 | end its name with (fraction)",
        "id,a (U/L),b (mmHg);1,41,40;2,52,50 | have different units",
        "id,a,b;1,5.3,5;2,5.4 kPa,5 kPa | only some values of 'a' state their unit",
        "id,a,b (mmHg);1,5 kPa,40;2,6,44 | only some values of 'a' state their unit",
        "id,a (mmol/L),b (mg/dL);1,5,90;2,6,108 | have different units"
      })
  void aDoubtfulValueOrUnitIsNamed(String table, String words) throws IOException {
    assertThat(agree(table.replace(';', '\n') + "\n").err()).contains(words);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "id,a,b;1,5 kPa,4 kPa;2,7 kPa,6 kPa",
        "id,a,b;1,5 kPa,30.0025 mmHg;2,7 kPa,6 kPa",
        "id,a,b,unit;1,5,4,kPa;2,7,6,kPa",
        "id,kPa_a,kPa_b;1,5,4;2,7,6",
        "id,1st (kPa),2nd (kPa);1,5,4;2,7,6",
        "Blood gas study, 12 March, 2025;id,a (kPa),b (kPa);1,5,4;2,7,6",
        "id,a,b;1,41a,40;2,5 kPa,4 kPa;3,7 kPa,6 kPa",
        "id,a,b,test_unit,reference_unit;1,5,4,kPa,kPa;2,7,60,kPa,hPa",
        "id,a_kPa,b_mmHg;1,5,30.0025;2,7,45.0037",
        "id,a (mbar),b (kPa);1,50,4;2,70,6"
      })
  void aDifferenceOfOneKilopascalIsTheSameWhereverItsUnitIsStated(String table) throws IOException {
    JsonNode result = agree(table.replace(';', '\n') + "\n").json();

    assertThat(result.at("/bland_altman/bias").asDouble()).isCloseTo(760 / 101.325, within(0.001));
    assertThat(result.get("unit").asText()).isEqualTo("mm[Hg]");
  }

  @Test
  void whatAnImportRejectsIsNoPair() throws IOException {
    JsonNode result = agree("id,spo2,b\n1,97,96\n2,127,96\n3,0,95\n4,95,0\n5,90,91\n").json();

    assertThat(result.get("n").asInt()).isEqualTo(2);
    assertThat(result.get("excluded").toString())
        .isEqualTo("{\"test_invalid\":1,\"test_missing\":1,\"reference_missing\":1}");
  }

  @Test
  void aRowWhoseStatusDisownsItIsNoPair() throws IOException {
    assertThat(
            agree("id,a,b,Status\n1,97,96,OK\n2,50,96,sensor off\n3,90,91,OK\n")
                .json()
                .get("n")
                .asInt())
        .isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "id,temp a,temp b;1,98.6,98.1;2,99.5,99.9",
        "id,ratio,spo2;1,0.5,99;2,0.9,85",
        "id,spo2,sao2;1,0.97,0.96;2,0.9,0.91"
      })
  void valuesInAUnitThatIsNotStatedStillPair(String table) throws IOException {
    assertThat(agree(table.replace(';', '\n') + "\n").json().get("n").asInt()).isEqualTo(2);
  }

  @Test
  void fractionsCompareWithPerCentOnceTheyAreNamedSo() throws IOException {
    JsonNode result = agree("id,spo2,sao2 (fraction)\n1,97,0.96\n2,95,0.92\n").json();

    assertThat(result.at("/bland_altman/bias").asDouble()).isCloseTo(2, within(1e-9));
  }

  @Test
  void aBoundOfArmsIsNotMetWhereOneSubjectHasMostPairs() throws IOException {
    String table =
        IntStream.range(0, 120)
            .mapToObj(
                row ->
                    Math.min(row / 2, 9)
                        + ","
                        + (70 + 13 * row % 30 + row % 2)
                        + ","
                        + (70 + 13 * row % 30))
            .collect(joining("\n", "id,a,b\n", "\n"));

    Cli.Result result =
        agree(table, "--subject", "id", "--co-oximetry", "--criteria", "fda-2025-draft");

    assertThat(result.json().at("/criteria/0/lines").valueStream().map(JsonNode::toString))
        .filteredOn(line -> line.contains("bound of ARMS"))
        .singleElement()
        .asString()
        .contains("not_assessable", "most of the pairs");
    assertThat(
            new Cli(folder)
                .ok(
                    "agree",
                    folder.resolve("table.csv"),
                    "--test",
                    "a",
                    "--reference",
                    "b",
                    "--subject",
                    "id")
                .out())
        .contains("subjects weighing equally");
  }

  @Test
  void criteriaForAPressureDoNotJudgePerCent() throws IOException {
    JsonNode result =
        agree("id,a (%),b (%)\n1,97,96\n2,95,96\n3,90,91\n", "--criteria", "tcco2-clinical").json();

    assertThat(result.findValuesAsText("verdict")).containsOnly("not_assessable");
  }

  @Test
  void aMarkForNoSubjectIsNoSubject() throws IOException {
    JsonNode result =
        agree("id,a,b\nA,97,96\nNA,95,96\n-,90,91\nB,90,92\n", "--subject", "id").json();

    assertThat(result.get("subjects").asInt()).isEqualTo(2);
    assertThat(result.at("/excluded/no_subject").asInt()).isEqualTo(2);
  }

  @Test
  void aUnitStatedOnceHoldsForBothColumnsAndForTheCriteria() throws IOException {
    Cli.Result result =
        agree("id,test (kPa),ref\n1,5,4\n2,6,5.1\n3,7,5.9\n", "--criteria", "tcco2-clinical");

    assertThat(result.json().at("/bland_altman/bias").asDouble()).isCloseTo(7.5006, within(0.001));
    assertThat(result.status()).isEqualTo(1);
  }

  @Test
  void pairsOfDifferentUnitsStaySoInTheirTable() throws IOException {
    assertThat(
            agree(
                    "id,test,reference,test_unit,reference_unit\n1,0.5,99,1,%\n2,0.7,93,1,%\n3,0.9,85,1,%\n")
                .json()
                .get("bland_altman")
                .isNull())
        .isTrue();
  }

  @Test
  void accuracyFrom70To100IsNotShownWithoutDesaturation() throws IOException {
    String table =
        IntStream.range(0, 200)
            .mapToObj(row -> row + "," + (96 + row % 3) + "," + (96 + row % 4))
            .collect(joining("\n", "id,a,b\n", "\n"));

    List<JsonNode> arms =
        agree(table, "--co-oximetry", "--criteria", "fda-2013:reflectance")
            .json()
            .at("/criteria/0/lines")
            .valueStream()
            .filter(line -> line.toString().contains("ARMS"))
            .toList();

    assertThat(arms)
        .singleElement()
        .asString()
        .contains("reflectance", "not_assessable", "only from 96 to 99");
  }

  @Test
  void aReportReplacesAnEarlierOneAndNoOtherPage() throws IOException {
    String table = "id,a,b\n1,97,96\n2,95,96\n3,90,91\n";
    Path report = folder.resolve("report.html");
    assertThat(agree(table, "--report", report.toString()).status()).isZero();
    assertThat(agree(table, "--report", report.toString()).status()).isZero();

    Files.writeString(report, "<p>My notes");
    assertThat(agree(table, "--report", report.toString()).err()).contains("is not replaced");
    assertThat(report).hasContent("<p>My notes");
  }

  @Test
  void aClockThatBeginsAgainIsNoticedAndAFileInReverseIsNot() throws IOException {
    Cli study = new Cli(folder.resolve("study")).withStudy(Cli.TWO_TABLES, "S1");
    Path twice = minute("twice.csv", second -> 1_743_411_600 + second % 30);
    Path reversed = minute("reversed.csv", second -> 1_743_415_260 - 5 * second);

    assertThat(study.ok("import", "--subject", "S1", "a=" + twice).err())
        .contains("steps back, first from 2025-03-31 09:00:29 to 2025-03-31 09:00:00");
    assertThat(study.ok("import", "--subject", "S1", "a=" + reversed).err())
        .doesNotContain("steps back");
  }

  @Test
  void timesThatASpreadsheetRoundedOrLeftAsFractionsOfADayAreNoticed() throws IOException {
    Cli study = new Cli(folder.resolve("study")).withStudy(Cli.TWO_TABLES, "S1");
    Path rounded = minute("rounded.csv", second -> "1.74341E+12");
    Path fractions = minute("fractions.csv", second -> (9 * 3600 + second) / 86_400.0);

    assertThat(study.ok("import", "--subject", "S1", "a=" + rounded).err())
        .contains("60 values in a row have the same time");
    assertThat(study.refused("import", "--subject", "S1", "a=" + fractions))
        .contains("times of day", "--date");
    assertThat(
            study
                .ok(
                    "decode",
                    "--driver",
                    "table",
                    "--set",
                    "time=t",
                    "--set",
                    "columns.spo2=a",
                    fractions)
                .rows())
        .endsWith("59,09:00:59,spo2,93,%,good,");
  }

  @Test
  void aFileThatWasSavedAgainAndImportedTwiceIsNoticed() throws IOException {
    Cli study = new Cli(folder.resolve("study")).withStudy(Cli.TWO_TABLES, "S1", "S2");
    Object[] compare = {"compare", "--test", "a.spo2", "--reference", "b.spo2"};
    study.importMinute("S1", 1);
    Path first = minute("first.csv", second -> "2025-03-31T09:00:%02dZ".formatted(second));
    study.ok("import", "--subject", "S2", "a=" + first, "b=" + first);
    assertThat(study.ok(compare).err()).doesNotContain("counts twice");

    Path again =
        Files.writeString(
            folder.resolve("again.csv"), Files.readString(first).replace("\n", "\r\n"));
    study.ok("import", "--subject", "S2", "a=" + again, "b=" + again);
    study.importMinute("S1", 2);
    assertThat(study.ok(compare).err())
        .contains("(S2) hold the same values", "(S1) overlap in time");
  }

  private Path minute(String name, IntFunction<Object> time) throws IOException {
    return Files.writeString(
        folder.resolve(name),
        IntStream.range(0, 60)
            .mapToObj(second -> time.apply(second) + "," + (90 + second % 7) + ",95")
            .collect(joining("\n", "t,a,b\n", "\n")));
  }

  private Cli.Result agree(String table, String... more) throws IOException {
    Path file = Files.writeString(folder.resolve("table.csv"), table);
    return new Cli(folder)
        .run(
            Stream.concat(
                    Stream.of("agree", file, "--test", "2", "--reference", "3", "--json"),
                    Stream.of(more))
                .toArray());
  }
}

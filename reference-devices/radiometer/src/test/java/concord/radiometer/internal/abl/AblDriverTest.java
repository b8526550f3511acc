package concord.radiometer.internal.abl;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import concord.api.Decoder;
import concord.api.DeviceTime;
import concord.api.Driver;
import concord.api.Event;
import concord.api.Quality;
import concord.api.Sample;
import concord.api.Specimen;
import concord.testing.internal.RealData;
import concord.testkit.Damage;
import concord.testkit.DriverContract;
import concord.testkit.Transcript;
import java.io.IOException;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AblDriverTest extends DriverContract {
  private static final String RECORDS =
      "H|\\^&|||ABL9^1||||||||1|20250115090100\rP|1||HYP-7\rO|1||Sample #^5\rR|1|^^^pO2^M|80|mmHg||N||F|||20250115090000\rL|1|N\r";

  /** Each checksum is the sum of the bytes after STX, through ETB or ETX, modulo 256. */
  private static final String FRAMED =
      "\005"
          + "\0021H|\\^&|||ABL9^1||||||||1|20250115090100\r\0274B\r\n"
          + "\0022P|1||HYP-7\r\027A0\r\n"
          + "\0023O|1||Sample #^5\r\02783\r\n"
          + "\0024R|1|^^^pO2^M|80|mmHg||N||F|||20250115090000\r\02723\r\n"
          + "\0025L|1|N\r\00308\r\n"
          + "\004";

  private static final String HL7 =
      "MSH|^~\\&|ABL835^ICU|Lab|||20250115090100||ORU^R31|77|P|2.5\rPID|1||12345\rPV1|1\rORC|NW\r"
          + "OBR|1|||Syringe^|||||||||||BLDA|||||||20250115090000\rOBX|1|ST|^^^pO2^M||10.0|kPa||N|||F\r";

  private final Transcript decoded = new Transcript();
  private final Decoder decoder = decoded.attach(driver(), Map.of());

  @Override
  protected Driver driver() {
    return new AblDriver();
  }

  @Override
  protected byte[] example() {
    return FRAMED.getBytes(ISO_8859_1);
  }

  @Test
  void readsFramesWithTheChecksumsOfAstmE1381() {
    assertThat(Transcript.of(driver(), Map.of(), example()).values("po2")).containsExactly(80.0);
    assertThat(Transcript.of(driver(), Map.of(), FRAMED.replace("|80|", "|81|")).samples())
        .isEmpty();
  }

  private static byte[] capture() throws IOException {
    return RealData.bytes("captures/abl800basic_sample.astm");
  }

  @Test
  void aRefusedFrameIsSentAgainAndARepeatedOneCountsOnce() throws IOException {
    List<String> frames = frames();

    send(frames.subList(0, 4));
    send(
        List.of(
            frames.get(4).replace("26.7", "36.7"), frames.get(4), frames.get(4), frames.get(6)));
    send(frames.subList(5, frames.size()));

    assertThat(HexFormat.of().formatHex(decoded.replies()))
        .isEqualTo("06".repeat(4) + "15060615" + "06".repeat(12));
    assertThat(decoded.samples()).isEqualTo(Transcript.of(driver(), Map.of(), capture()).samples());
  }

  @ParameterizedTest
  @CsvSource({"29,1", "31,0"})
  void aMessageIsDroppedAfterThirtySecondsAndTakenWhenItIsSentAgain(int stallSeconds, int results)
      throws IOException {
    List<String> frames = frames();

    send(frames.subList(0, 6));
    decoder.tick(Duration.ofSeconds(stallSeconds));
    send(frames.subList(6, frames.size()));
    assertThat(decoded.values("pco2")).hasSize(results);
    send(frames);

    assertThat(decoded.values("pco2")).hasSize(results + 1);
  }

  @Test
  void aFrameLostForGoodCostsItsMessageThoughTheNumbersComeRoundAgain() throws IOException {
    List<String> frames = new ArrayList<>(frames());
    frames.remove(5);

    send(frames);

    assertThat(decoded.samples()).isEmpty();
  }

  @Test
  void noDamageToOneByteGivesAnotherValue() throws IOException {
    for (String file : List.of("abl800basic_sample.astm", "abl90_fixture_single_frame.astm")) {
      byte[] whole = RealData.bytes("captures/" + file);
      List<Sample> sent = Transcript.of(driver(), Map.of(), whole).samples();
      Random random = new Random(1);
      for (int round = 0; round < 3000; round++) {
        assertThat(Transcript.of(driver(), Map.of(), Damage.to(whole, 1, random)).samples())
            .as("%s, round %d", file, round)
            .isIn(List.of(), sent);
      }
    }
  }

  @Test
  void anEnvelopeIsAcknowledgedOnceItIsWhole() {
    send(List.of("\u0001" + RECORDS));
    assertThat(decoded.replies()).isEmpty();
    send(List.of("\u0004", "\u0001" + RECORDS.replace("L|1|N\r", "") + "\u0004"));

    assertThat(decoded.values("po2")).containsExactly(80.0);
    assertThat(decoded.replies()).containsExactly(6, 21);
  }

  @ParameterizedTest
  @CsvSource({"0b,1c0d", "01,04"})
  void hl7IsAnsweredInItsOwnEnvelope(String opening, String closing) {
    String open = new String(HexFormat.of().parseHex(opening), ISO_8859_1);
    String close = new String(HexFormat.of().parseHex(closing), ISO_8859_1);

    send(List.of(open + HL7 + close));

    assertThat(CapturesTest.values(decoded)).isEqualTo("po2=75.006");
    assertThat(decoded.samples().get(0).flags()).containsExactly("arterial");
    assertThat(new String(decoded.replies(), ISO_8859_1))
        .startsWith(open + "MSH|")
        .contains("|ACK^R31|")
        .endsWith("\rMSA|AA|77\r" + close);
  }

  @Test
  void bareHl7EndsAtAPause() {
    send(List.of(HL7));
    decoder.tick(Duration.ofSeconds(3));

    assertThat(decoded.samples()).hasSize(1);
  }

  @Test
  void aCorrectionIsALaterRevisionOfTheSameSpecimen() {
    send(
        List.of(
            RECORDS,
            RECORDS.replace("090100", "093000").replace("|80|", "|82|").replace("||F|", "||C|"),
            RECORDS.replace("^5", "^6")));

    List<Specimen> specimens = decoded.samples().stream().map(Sample::specimen).toList();
    assertThat(specimens.get(1).id())
        .isEqualTo(specimens.get(0).id())
        .isNotEqualTo(specimens.get(2).id());
    assertThat(specimens.get(1).revision()).isGreaterThan(specimens.get(0).revision());
  }

  @Test
  void aResultThatIsCorrectedToAnotherPatientIsWithdrawn() {
    String corrected = RECORDS.replace("090100", "093000").replace("HYP-7", "4711");

    List<Sample> reports =
        Transcript.of(driver(), Map.of("id_prefix", "HYP-"), RECORDS + corrected).samples("po2");

    assertThat(reports).extracting(Sample::quality).containsExactly(Quality.GOOD, Quality.MISSING);
    assertThat(reports.get(1).specimen().id()).isEqualTo(reports.get(0).specimen().id());
    assertThat(reports.get(1).specimen().revision())
        .isGreaterThan(reports.get(0).specimen().revision());
  }

  @Test
  void whatCannotBeAStudysResultGivesNoGoodValue() {
    for (String message :
        List.of(
            RECORDS.replace("|||20250115090000", ""),
            RECORDS.replace("Sample #", "Cal #"),
            RECORDS.replace("mmHg", ""),
            RECORDS.replace("HYP-7", "4711"),
            HL7.replace("BLDA", "QC").replace("12345", "HYP-1"))) {
      assertThat(Transcript.of(driver(), Map.of("id_prefix", "HYP-"), message).samples())
          .noneMatch(sample -> sample.quality() == Quality.GOOD);
    }
    assertThat(Transcript.of(driver(), Map.of("id_prefix", "HYP-"), RECORDS).values("po2"))
        .containsExactly(80.0);
  }

  /** ENQ, and then each frame; the last has the EOT. */
  private List<String> frames() throws IOException {
    return List.of(new String(capture(), ISO_8859_1).split("(?=\u0002)", -1));
  }

  @ParameterizedTest
  @CsvSource({
    "Venous^^^^^^P,po2=75.006 pco2=37.503",
    "Proficiency test^^^^^^P,''",
    "Cal. Verification,''"
  })
  void anAbl90NamesTheAnalyteFirstAndOnlyItsBloodCounts(String type, String values) {
    send(
        List.of(
            "\013MSH|^~\\&|ABL90^1||||20250115090100||ORU^R30|5|P|2.5|||AL|AL\rPID|1||12345\rOBR|1||||||20250115||||||||"
                + type
                + "\rOBX|1|ST|pO2^M||10.0|kPa|||||F|||20250115090000\rNTE|1||a note\rOBX|2|ST|pCO2^M||5.0|kPa|||||F\r\034\r"));

    assertThat(CapturesTest.values(decoded)).isEqualTo(values);
    assertThat(decoded.samples())
        .allMatch(
            sample ->
                sample.time().equals(new DeviceTime.Local(LocalDateTime.of(2025, 1, 15, 9, 0))));
    assertThat(new String(decoded.replies(), ISO_8859_1))
        .containsSubsequence("MSA|CA|5", "MSA|AA|5");
  }

  @ParameterizedTest
  @ValueSource(strings = {"\001", "\002", "\004", "\005", "\013"})
  void aControlByteInsideAFrameGetsOneNakAndTheRepeatIsTaken(String control) {
    int fourth = FRAMED.indexOf("\0024R");
    String damaged =
        FRAMED.substring(fourth, FRAMED.indexOf("\0025L")).replace("|80|", "|8" + control + "|");

    send(List.of(FRAMED.substring(0, fourth), damaged, FRAMED.substring(fourth)));

    assertThat(decoded.replies()).containsExactly(6, 6, 6, 6, 0x15, 6, 6);
    assertThat(decoded.values("po2")).containsExactly(80.0);
  }

  @ParameterizedTest
  @CsvSource({"quality_control,false,''", "id_prefix,HYP,80.0", "samples,6,55.0"})
  void resultsOfTwoPatientsAreHeldBackUntilSomebodySaysWhoseTheyAre(
      String key, String value, String good) {
    String first =
        String.join(
            "\r",
            "H|\\^&|||ABL9^1||||||||1|20250115090100",
            "P|1||HYP-7",
            "O|1||Sample #^5",
            "R|1|^^^pO2^M|80|mmHg||N||F|||20250115090000",
            "L|1|N\r");

    Transcript both =
        Transcript.of(
            driver(),
            Map.of(key, value),
            first + first.replace("HYP-7", "4711").replace("^5", "^6").replace("|80|", "|55|"));

    Map<Specimen, Sample> counting = new HashMap<>();
    both.samples().forEach(sample -> counting.put(sample.specimen(), sample));
    assertThat(
            counting.values().stream()
                .filter(sample -> sample.quality() == Quality.GOOD)
                .map(sample -> String.valueOf(sample.value()))
                .collect(joining()))
        .isEqualTo(good);
    assertThat(both.events(Event.Kind.WARNING))
        .singleElement()
        .asString()
        .doesNotContain("HYP-7", "4711");
  }

  private void send(List<String> pieces) {
    pieces.forEach(piece -> decoder.accept(piece.getBytes(ISO_8859_1)));
  }
}

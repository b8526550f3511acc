package concord.radiometer.internal.abl;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import concord.api.DeviceTime;
import concord.api.Event;
import concord.api.Quality;
import concord.testing.internal.RealData;
import concord.testkit.Transcript;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Every value of every capture. A pressure in kPa is 7.500617 mmHg, and a millimole of haemoglobin
 * 1.6114 g/dL.
 */
class CapturesTest {
  @Test
  void abl800Sample() throws IOException {
    Transcript decoded = decode("abl800basic_sample.astm");

    assertThat(values(decoded))
        .isEqualTo(
            "pco2=26.7 ph=7.516 po2=57.1 ca=1.08 thb=9 so2=91.3 patient_temperature=37 hco3=21.5 tco2_b=19.8 to2=11.6 sbe=-1.2 abe=-0.5");
    assertThat(decoded.samples())
        .allMatch(
            sample ->
                sample.time().equals(at("2011-07-27T13:55"))
                    && sample.specimen().id().endsWith(" 51322"));
    assertThat(decoded.replies()).hasSize(17).containsOnly(6);
  }

  @Test
  void abl80WithMissingValuesIsTimedByAnalysisAndNotBySendingADayLater() throws IOException {
    Transcript decoded = decode("abl80_missing_values.astm");

    assertThat(values(decoded).replaceAll("\\w+=missing ?", "").strip())
        .isEqualTo("na=132 k=3.6 ca=1.17 cl=89");
    assertThat(decoded.samples())
        .hasSize(33)
        .allMatch(
            sample ->
                sample.time().equals(at("2023-12-12T11:17"))
                    && sample.flags().contains("arterial"));
    assertThat(decoded.samples("so2").get(0).flags()).contains("calculated");
  }

  @Test
  void abl90InOneFrameIsTimedByItsDraw() throws IOException {
    Transcript decoded = decode("abl90_fixture_single_frame.astm");

    assertThat(values(decoded))
        .isEqualTo(
            "ph=7.402 pco2=40.7 po2=92.4 hco3=24.8 sbe=0.4 thb=12.8 so2=97.5 na=138 k=3.7 cl=104 ca=1.18 glu=5 lac=1.2 tbil=8?");
    assertThat(decoded.samples())
        .allMatch(
            sample ->
                sample.time().equals(at("2026-10-19T10:29:55"))
                    && sample.flags().contains("arterial"));
    assertThat(decoded.all().toString())
        .doesNotContain("Doe", "Jane", "P000123", "WB-0001", "1980");
  }

  @Test
  void abl735RecordsInKilopascalsAndFractions() throws IOException {
    Transcript decoded = decode("abl735_audit_trail_example.records");

    assertThat(values(decoded))
        .isEqualTo(
            "ph=7.412? ph_t=7.377? p50_act_t=30.903? p50_act=26.027? pco2=41.478 pco2_t=46.579 po2=86.257 po2_t=99.758? sbe=1.7? abe=1.6? ca=1.21 ca_7_4=1.22? cl=110 glu=8"
                + " ch=38.7? hco3=25.9? sbc=25.8? k=3.6 ch_t=42? lac=0.6 na=142 tco2_b=50.2? thb=15.147 so2=97.3? cohb=1.3 rhb=2.7 methb=0.5 patient_temperature=39.4 fio2=80");
    assertThat(decoded.samples("pco2_t").get(0).flags()).containsExactly("calculated", "corrected");
    assertThat(decoded.replies()).isEmpty();
  }

  @Test
  void abl735InHl7() throws IOException {
    Transcript decoded = decode("abl735_hl7_22_example.hl7");

    assertThat(values(decoded))
        .isEqualTo(
            "ph=7.6 po2=127 pco2=20.4 cl=73 k=5.5 na=125 glu=11.3 lac=10 ca=0.36 thb=17.3? so2=missing o2hb=-58.4! cohb=110.4! methb=-6.5! tbil=missing"
                + " patient_temperature=37 fio2=21 ph_t=7.6 pco2_t=20.4 sbe=-1.5 po2_t=127");
    assertThat(decoded.samples())
        .allMatch(
            sample ->
                sample.time().equals(at("2001-05-03T15:14"))
                    && sample.flags().containsAll(List.of("arterial", "error_443")));
    assertThat(decoded.events(Event.Kind.WARNING))
        .anyMatch(warning -> warning.contains("error 443 as a whole"));
    assertThat(decoded.all().toString()).doesNotContain("Doe", "John", "F872518654");
  }

  @ParameterizedTest
  @CsvSource({
    "abl800basic_qc.astm,patient_temperature=27.2 ph=6.818 po2=282 pco2=95.1 ca=1.66 thb=2.6 so2=5 b=770 ph_t=6.815 pco2_t=96.5 po2_t=288",
    "abl825_qc.astm,patient_temperature=24.8 pco2=92.1 cl=90 ph=6.817 po2=293 ca=1.64 k=6.3 na=124 thb=2.6 so2=5 o2hb=3.6 cohb=9 methb=19.6 b=768 ph_t=6.817 pco2_t=92 po2_t=292"
  })
  void qualityControlIsNeverPatientData(String file, String expected) throws IOException {
    Transcript listed =
        Transcript.of(
            new AblDriver(), Map.of("quality_control", "true"), RealData.bytes("captures/" + file));

    assertThat(decode(file).samples()).isEmpty();
    assertThat(values(listed)).isEqualTo("qc_" + expected.replace(" ", "! qc_") + "!");
  }

  private static Transcript decode(String file) throws IOException {
    Transcript decoded =
        Transcript.of(new AblDriver(), Map.of(), RealData.bytes("captures/" + file));
    assertThat(decoded.rejections()).isEmpty();
    return decoded;
  }

  /** To three decimals, with ? after a questionable value and ! after an invalid one. */
  static String values(Transcript decoded) {
    return decoded.samples().stream()
        .map(
            sample ->
                sample.channel().name()
                    + "="
                    + (sample.quality() == Quality.MISSING
                        ? "missing"
                        : BigDecimal.valueOf(sample.value())
                                .setScale(3, RoundingMode.HALF_UP)
                                .stripTrailingZeros()
                                .toPlainString()
                            + Map.of(Quality.QUESTIONABLE, "?", Quality.INVALID, "!")
                                .getOrDefault(sample.quality(), "")))
        .collect(joining(" "));
  }

  private static DeviceTime at(String local) {
    return new DeviceTime.Local(LocalDateTime.parse(local));
  }
}

package concord.fhir.internal.reading;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import concord.api.DeviceTime;
import concord.api.Quality;
import concord.api.Sample;
import concord.api.UnreadableInputException;
import concord.testkit.Transcript;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FhirDriverTest {
  private static final String GAS =
      """
  {"resourceType":"Observation","id":"1","status":"final","category":[{"coding":[{"code":"laboratory"}]}],
   "code":{"coding":[{"system":"http://loinc.org","code":"2703-7"}]},"subject":{"reference":"Patient/p1"},
   "effectiveDateTime":"2025-03-31T11:00:10+02:00","valueQuantity":{"value":10,"code":"kPa"}}""";

  @Test
  void readsABundleAndLinesAlike() {
    Transcript lines = decode(GAS + "\n" + GAS + "\n");

    assertThat(lines.samples())
        .singleElement()
        .satisfies(
            sample -> {
              assertThat(sample.value()).isCloseTo(75.006, within(0.001));
              assertThat(sample.time())
                  .isEqualTo(new DeviceTime.Absolute(Instant.parse("2025-03-31T09:00:10Z")));
              assertThat(sample.specimen().id())
                  .endsWith(" 20250331T090010Z-a")
                  .doesNotContain("p1");
            });
    assertThat(
            decode("\uFEFF{\"resourceType\":\"Bundle\",\"entry\":[{\"resource\":" + GAS + "}]}")
                .all())
        .isEqualTo(lines.all());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "final|preliminary|QUESTIONABLE",
        "final|entered-in-error|INVALID",
        "final|corrected|GOOD",
        "kPa|mL|INVALID",
        "kPa|''|INVALID",
        "\"value\":10|\"comparator\":\"<\",\"value\":10|INVALID",
        "valueQuantity|dataAbsentReason|MISSING"
      })
  void theStatusAndUnitDecideTheQuality(String old, String changed, Quality quality) {
    assertThat(decode(GAS.replace(old, changed)).samples())
        .singleElement()
        .extracting(Sample::quality)
        .isEqualTo(quality);
  }

  @Test
  void aSaturationIsOfBloodOnlyInALaboratoryResult() {
    String saturation = GAS.replace("2703-7", "2708-6").replace("kPa", "%");

    assertThat(decode(saturation).values("so2")).containsExactly(10.0);
    assertThat(decode(saturation.replace("laboratory", "vital-signs")).values("spo2"))
        .containsExactly(10.0);
  }

  @Test
  void twoPatientsAreRefusedUntilOneIsNamed() {
    String both = GAS + GAS.replace("p1", "p2").replace("\"1\"", "\"2\"").replace(":10,", ":5,");

    assertThatThrownBy(() -> decode(both))
        .isInstanceOf(UnreadableInputException.class)
        .hasMessageContaining("'patient'");
    assertThat(Transcript.of(new FhirDriver(), Map.of("patient", "p2"), both).samples())
        .singleElement()
        .matches(sample -> sample.value() < 38);
  }

  @Test
  void twoResultsOfOneMomentAreTwoDrawsIfTheirSpecimensDifferAndElseInConflict() {
    String other = GAS.replace("\"1\"", "\"2\"").replace(":10,", ":5,");

    assertThat(decode(GAS + other).samples())
        .hasSize(2)
        .allMatch(sample -> sample.flags().contains("conflicting"));
    List<Sample> apart =
        decode(
                GAS
                    + other.replace(
                        "\"status\"", "\"specimen\":{\"reference\":\"Specimen/7\"},\"status\""))
            .samples();
    assertThat(apart)
        .allMatch(sample -> sample.quality() == Quality.GOOD)
        .extracting(Sample::specimen)
        .hasSize(2)
        .doesNotHaveDuplicates();
  }

  @Test
  void aFileThatIsCutShortIsRefused() {
    assertThatThrownBy(() -> decode(GAS.substring(0, GAS.length() - 17)))
        .isInstanceOf(UnreadableInputException.class);
  }

  private static Transcript decode(String text) {
    return Transcript.of(new FhirDriver(), Map.of(), text);
  }
}

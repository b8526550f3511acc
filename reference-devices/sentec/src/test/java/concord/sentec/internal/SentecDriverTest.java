package concord.sentec.internal;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import concord.api.Driver;
import concord.api.Event;
import concord.api.Quality;
import concord.api.Rejection;
import concord.api.Sample;
import concord.testkit.TalkingDriverContract;
import concord.testkit.Transcript;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** No capture is at hand, so the lines are written after the description of the format. */
class SentecDriverTest extends TalkingDriverContract {
  private static final String TIME = "2025-01-15 09:00:00\t";

  @Override
  protected Driver driver() {
    return new SentecDriver();
  }

  @Override
  protected byte[] example() {
    return ("***SENTEC DIGITAL MONITOR ON-LINE DATA***\r\n"
            + (TIME + "97\t38.5\t61\t2.1\t5\r\n").repeat(4))
        .getBytes(US_ASCII);
  }

  @Test
  void readsTheFiveValuesInTheirOrder() {
    assertThat(
            decode("mmHg", "97 38.5 61 2.1 5").samples().stream()
                .map(sample -> sample.channel().name() + "=" + sample.value()))
        .containsExactly("spo2=97.0", "ptcco2=38.5", "pulse=61.0", "pi=2.1", "heating_power=5.0");
  }

  @ParameterizedTest
  @CsvSource({
    "97? 38.5 61 2.1 5,QUESTIONABLE,GOOD",
    "97 u 61 2.1 5,GOOD,MISSING",
    "97 38.5i 61 2.1 5,GOOD,MISSING",
    "--- -/- --- -/- --- SO,MISSING,MISSING",
    "97 38.5 61 2.1 5 SO,INVALID,INVALID",
    "97 38.5 61 2.1 5 CE,QUESTIONABLE,QUESTIONABLE"
  })
  void marksAndCodesDecideTheQuality(String cells, Quality spo2, Quality pco2) {
    assertThat(decode("mmHg", cells).samples()).extracting(Sample::quality).startsWith(spo2, pco2);
  }

  @ParameterizedTest
  @CsvSource({"kPa,5.0,37.503,GOOD", "mmHg,5.0,5.0,QUESTIONABLE", "kPa,40,300.025,QUESTIONABLE"})
  void aPressureThatDoesNotFitItsUnitIsDoubted(
      String unit, String written, double mmHg, Quality quality) {
    Transcript decoded = decode(unit, "97 " + written + " 61 2.1 5");

    assertThat(decoded.values("ptcco2").get(0)).isCloseTo(mmHg, within(0.001));
    assertThat(decoded.samples("ptcco2").get(0).quality()).isEqualTo(quality);
    assertThat(decoded.events(Event.Kind.WARNING)).hasSize(quality == Quality.GOOD ? 0 : 1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"97 38.5 80 61 2.1 5", "97  80 61 2.1 5"})
  void aLineWithAnOxygenValueIsRefusedWithTheReason(String cells) {
    Transcript decoded = decode("mmHg", cells);

    assertThat(decoded.samples()).isEmpty();
    assertThat(decoded.rejections())
        .singleElement()
        .extracting(Rejection::reason)
        .asString()
        .contains("oxygen sensor");
  }

  private Transcript decode(String unit, String cells) {
    return Transcript.of(driver(), Map.of("unit", unit), TIME + cells.replace(' ', '\t') + "\r\n");
  }
}

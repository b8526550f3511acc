package concord.fhir.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.hl7.fhir.r4.model.Observation;
import org.junit.jupiter.api.Test;

class HapiTest {
  @Test
  void controlCharactersAreReplacedButTabsAndBackslashesStay() {
    Observation observation = new Observation();
    observation.addNote().setText("a\u0007b\bc\td\\beta");

    assertThat(new Hapi().encode(observation)).contains("a\uFFFDb\uFFFDc\\td\\\\beta");
  }
}

package concord.analysis.internal.statistics;

import static org.assertj.core.api.Assertions.assertThat;

import concord.api.Quantity;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DetectionTest {
  /** Test, reference and tone. */
  private static final int[][] READINGS = {
    {85, 84, 2},
    {87, 87, 2},
    {95, 95, 2},
    {87, 88, 2},
    {88, 87, 9},
    {92, 86, 9},
    {96, 90, 9},
    {97, 87, 9}
  };

  @Test
  void countsEachKindOfReadingInEachGroup() {
    Detection found = Detection.of(evidence(), Threshold.parse("88"), List.of(Grouping.MONK));

    assertThat(counts(found.overall())).containsExactly("2 of 5", "2 of 3", "1 of 3");
    assertThat(counts(found.groups().get("skin_tone").get("1-4")))
        .containsExactly("2 of 2", "1 of 2", "0 of 1");
    assertThat(counts(found.groups().get("skin_tone").get("8-10")))
        .containsExactly("0 of 3", "1 of 1", "1 of 2");
  }

  @Test
  void theTestMayHaveAThresholdOfItsOwn() {
    assertThat(counts(Detection.of(evidence(), Threshold.parse("88:93"), List.of()).overall()))
        .startsWith("4 of 5", "2 of 3");
  }

  @Test
  void anEventAboveALevelHasNoOccultHypoxaemia() {
    assertThat(counts(Detection.of(evidence(), Threshold.parse("above:89"), List.of()).overall()))
        .containsExactly("2 of 2", "4 of 6");
  }

  private static Evidence evidence() {
    SimulatedEvidence evidence = new SimulatedEvidence();
    for (int at = 0; at < READINGS.length; at++) {
      evidence.add(
          "S" + at,
          Map.of("skin_tone", String.valueOf(READINGS[at][2])),
          READINGS[at][0],
          READINGS[at][1]);
    }
    return evidence.of(Quantity.SPO2);
  }

  private static List<String> counts(Detection.Rates rates) {
    return Stream.of(rates.sensitivity(), rates.specificity(), rates.occultHypoxaemia())
        .filter(Objects::nonNull)
        .map(share -> share.count() + " of " + share.total())
        .toList();
  }
}

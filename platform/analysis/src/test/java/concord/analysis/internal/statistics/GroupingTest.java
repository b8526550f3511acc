package concord.analysis.internal.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GroupingTest {
  @ParameterizedTest
  @CsvSource({"-90,-90--30", "-30,-90--30", "−29.5°,-30-30", "0,-30-30", "30,-30-30", "31,30-90"})
  void aValueBelongsToTheFirstBandThatHoldsIt(String value, String band) {
    assertThat(Grouping.parse("ita=-90--30,-30-30,30-90").groupOf(value)).contains(band);
  }

  @ParameterizedTest
  @ValueSource(strings = {"4.5", "11", "dark", ""})
  void aValueBetweenBandsIsInNone(String value) {
    assertThat(Grouping.MONK.groupOf(value)).isEmpty();
  }

  @Test
  void aSexMayBeSpelledOut() {
    assertThat(Grouping.parse("sex=F,M").groupOf("female")).contains("F");
  }

  @ParameterizedTest
  @ValueSource(strings = {"ita=-30--90", "ita=1-", "=1-4", "ita=1-4,,5"})
  void bandsThatMakeNoSenseAreRefused(String text) {
    assertThatThrownBy(() -> Grouping.parse(text))
        .hasMessageContaining("does not define any groups");
  }
}

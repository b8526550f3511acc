package concord.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingsTest {
  private enum Fit {
    LM,
    CLOSED_FORM
  }

  private static final Setting<Double> RATE = Setting.number("rate", 1, 1000, "Lines a second");
  private static final Setting<Integer> AVERAGE =
      Setting.integer("average", 1, 100, "Curves").byDefault("1");
  private static final Setting<Fit> FIT =
      Setting.choice("fit", Fit.class, "Method").byDefault("lm");
  private static final Setting<Boolean> LOUD = Setting.flag("loud", "Whether");
  private static final Setting<Map<String, String>> COLUMNS = Setting.mapping("columns", "Columns");
  private static final List<Setting<?>> DECLARED = List.of(RATE, AVERAGE, FIT, LOUD, COLUMNS);

  @Test
  void readsEachTypeAndFillsInDefaults() {
    Settings settings =
        Settings.of(
            DECLARED, Map.of("rate", "12.5", "fit", "closed-form", "columns.spo2", "SpO2 2"));

    assertThat(settings.get(RATE)).isEqualTo(12.5);
    assertThat(settings.get(FIT)).isEqualTo(Fit.CLOSED_FORM);
    assertThat(settings.get(LOUD)).isFalse();
    assertThat(settings.get(COLUMNS)).containsExactly(entry("spo2", "SpO2 2"));
    assertThat(settings.asText()).containsEntry("average", "1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      rate    | fast  | 'rate' must be a number from 1 to 1000, not 'fast'
      rate    | NaN   | 'rate' must be a number from 1 to 1000, not 'NaN'
      rate    | 1001  | 'rate' must be a number from 1 to 1000, not '1001'
      average | 1.5   | 'average' must be a whole number from 1 to 100, not '1.5'
      fit     | best  | 'fit' must be one of lm, closed-form, not 'best'
      loud    | yes   | 'loud' must be true or false, not 'yes'
      rat     | 5     | there is no setting 'rat'
      rate.x  | 5     | there is no setting 'rate.x'
      """)
  void saysWhatIsWrong(String key, String value, String message) {
    assertThatThrownBy(() -> Settings.of(DECLARED, Map.of(key, value)))
        .isInstanceOf(SettingException.class)
        .hasMessage(message);
  }

  @Test
  void insistsOnARequiredSetting() {
    assertThatThrownBy(() -> Settings.of(List.of(RATE.required()), Map.of()))
        .hasMessageContaining("'rate' is required");
  }

  @Test
  void aDriverCannotTakeAKeyOfThePlatform() {
    Declaration.Builder declaration = Declaration.of("x", "X", Role.SENSOR);

    assertThatThrownBy(() -> declaration.settings(List.of(Setting.text("port", ""))))
        .hasMessageContaining("'port' is already taken");
  }
}

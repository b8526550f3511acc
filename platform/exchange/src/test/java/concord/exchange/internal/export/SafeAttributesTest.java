package concord.exchange.internal.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SafeAttributesTest {

  @ParameterizedTest
  @CsvSource({
    "age,90",
    "AGE,97 y",
    "AgeAtVisit,93",
    "ageatvisit,93",
    "patientage,97",
    "PATIENTAGE,97",
    "age_years,101.5",
    "mother_age2,95",
    "age_at_day_1,95",
    "AGEGR1,93",
    "aged,94",
    "ICUAge,95",
    "age6mo,94",
    "agegroup,95-99",
    "age_on_study_day,96"
  })
  void anAgeAbove89YearsIsGrouped(String name, String value) {
    assertThat(SafeAttributes.of(name, value)).isEqualTo("90+");
  }

  @ParameterizedTest
  @CsvSource({
    "age,89",
    "gestational_age_days,259",
    "ageInHours,96",
    "age,120 months",
    "agent_dose,150",
    "dosage,100",
    "percentage,95",
    "status,Mar"
  })
  void anyOtherValueStays(String name, String value) {
    assertThat(SafeAttributes.of(name, value)).isEqualTo(value);
  }

  @ParameterizedTest
  @ValueSource(strings = {"14 March", "3May", "June 3", "3-Feb-31", "1970"})
  void aDateIsRefused(String value) {
    assertThatThrownBy(() -> SafeAttributes.of("seen", value)).hasMessageContaining("holds dates");
  }

  @ParameterizedTest
  @CsvSource({
    "years,95,90+",
    "yrs,89,89",
    "age,88-95,88+",
    "age,90-95,90+",
    "age,80-89,80-89",
    "age,45.95,45.95",
    "group,95 y,90+",
    "weight,95,95"
  })
  void noAgeAbove89IsShownUnderAnyNameOrInARange(String name, String value, String shown) {
    assertThat(SafeAttributes.of(name, value)).isEqualTo(shown);
  }

  @Test
  void anAddressIsRefused() {
    assertThatThrownBy(() -> SafeAttributes.of("contact", "someone@example.org"))
        .hasMessageContaining("address")
        .hasMessageNotContaining("someone");
  }
}

package concord.report.internal.content;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SectionNamesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      ols, deming: too few       | Least squares, Deming: too few.
      icc_2_1.ci: too few        | The interval of the intraclass correlation: too few.
      accuracy.arms_ci: too few  | The interval of ARMS: too few.
      Two subjects: take care.   | Two subjects: take care.
      """)
  void keysBecomeWords(String warning, String words) {
    assertThat(SectionNames.inWords(warning)).isEqualTo(words);
  }
}

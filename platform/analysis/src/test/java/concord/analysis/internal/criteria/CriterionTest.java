package concord.analysis.internal.criteria;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import concord.common.internal.toml.TomlSection;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CriterionTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "arms | ranges = [70, 80, 90] | takes no 'ranges'",
        "arms | groups = 'sex' | write 'in_each'",
        "bias | at_least = -1 | without its sign"
      })
  void aLineCannotSeemToAskMoreThanIsJudged(String figure, String key, String message) {
    TomlSection line =
        TomlSection.parse(
            "own.toml",
            "says = 'Good enough'\nat_most = 3\nfigure = '%s'\n%s".formatted(figure, key));

    assertThatThrownBy(() -> Criterion.read("line", line))
        .hasMessageContainingAll("line 4", message);
  }
}

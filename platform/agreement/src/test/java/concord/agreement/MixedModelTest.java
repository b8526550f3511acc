package concord.agreement;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import concord.testing.internal.RealData;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MixedModelTest {
  private final Random random = new Random(1);

  @ParameterizedTest
  @ValueSource(strings = {"mixed_intercept", "mixed_slope"})
  void matchesNlmeOnRealOximeters(String section) throws IOException {
    JsonNode expected =
        new ObjectMapper().readTree(RealData.bytes("models/expected.json")).get(section);
    List<double[]> rows =
        Files.readAllLines(RealData.file("models/hypoxia_30s.csv")).stream()
            .skip(1)
            .map(line -> Stream.of(line.split(",")).mapToDouble(Double::parseDouble).toArray())
            .toList();
    Pairs.Builder builder = Pairs.builder();
    rows.forEach(row -> builder.add("S" + row[0], row[4], row[2]));
    Pairs pairs = builder.build();
    double[] perfusion = pairs.meanBySubject(pair -> rows.get(pair)[6]);
    MixedModel.Specification plain =
        MixedModel.ofDifferences(pairs)
            .withCovariate("ref85", pair -> pairs.reference(pair) - 85)
            .withCovariate("subject_pi", pair -> perfusion[pairs.subject(pair)]);

    MixedModel model =
        (section.equals("mixed_slope") ? plain.withRandomSlope("ref85") : plain).fit();

    assertThat(model.hasConverged()).isTrue();
    assertThat(model.fixed())
        .hasSize(3)
        .allSatisfy(
            (name, found) -> {
              JsonNode effect =
                  expected
                      .get("fixed")
                      .get(name.equals(MixedModel.INTERCEPT) ? "(Intercept)" : name);
              assertClose(found.estimate(), effect.get("estimate"));
              assertClose(found.se(), effect.get("se"));
            });
    assertClose(model.fixed().get("subject_pi").ci().high(), expected.at("/fixed/subject_pi/ci/1"));
    assertClose(model.varWithin(), expected.get("var_within"));
    assertClose(model.remlLogLikelihood(), expected.get("reml_loglik"));
    JsonNode covariance = expected.get("random_covariance");
    assertThat(model.randomCovariance()).hasSize(covariance.size());
    for (int row = 0; row < covariance.size(); row++) {
      for (int column = 0; column < covariance.size(); column++) {
        assertClose(model.randomCovariance().get(row).get(column), covariance.get(row).get(column));
      }
    }
  }

  @Test
  void givesTheVariancesOfAnAnovaWhereEverySubjectHasAsManyPairs() {
    Pairs pairs = study(8, 6, 1.5);
    RepeatedMeasures anova = RepeatedMeasures.of(pairs);

    MixedModel model = MixedModel.ofDifferences(pairs).fit();

    assertThat(model.varWithin()).isCloseTo(anova.varWithin(), within(1e-5));
    assertThat(model.randomCovariance().get(0).get(0)).isCloseTo(anova.varBetween(), within(1e-5));
    assertThat(model.fixed().get(MixedModel.INTERCEPT).ci().high())
        .isCloseTo(anova.biasCi().high(), within(1e-5));
  }

  @Test
  void isLeastSquaresWithOnePairASubject() {
    Pairs pairs = study(12, 1, 1);
    Regression line = Regression.testOnReference(pairs);

    MixedModel.Estimate slope =
        MixedModel.of(pairs, pairs::test)
            .withCovariate("x", pairs::reference)
            .fit()
            .fixed()
            .get("x");

    assertThat(slope.estimate()).isCloseTo(line.slope(), within(1e-9));
    assertThat(slope.ci().low()).isCloseTo(line.slopeCi().low(), within(1e-9));
  }

  @Test
  void aVarianceOfZeroIsSingularButConverged() {
    Pairs.Builder alike = Pairs.builder();
    IntStream.range(0, 20).forEach(at -> alike.add("S" + at / 4, at % 4, 0));

    MixedModel model = MixedModel.ofDifferences(alike.build()).fit();

    assertThat(model.isSingular()).isTrue();
    assertThat(model.hasConverged()).isTrue();
  }

  @Test
  void aLikelihoodWithoutAMaximumHasNotConverged() {
    Pairs.Builder noScatterWithin = Pairs.builder();
    IntStream.range(0, 20)
        .forEach(at -> noScatterWithin.add("S" + at / 4, Math.pow(2, Math.floorDiv(at, 4)), 0));

    assertThat(MixedModel.ofDifferences(noScatterWithin.build()).fit().hasConverged()).isFalse();
  }

  @Test
  void ordinaryStudiesConverge() {
    for (int study = 0; study < 60; study++) {
      Pairs pairs = study(3 + study % 10, 3 + study % 7, study % 3);
      assertThat(
              MixedModel.ofDifferences(pairs)
                  .withCovariate("x", pairs::reference)
                  .withRandomSlope("x")
                  .fit()
                  .hasConverged())
          .as("study %d", study)
          .isTrue();
    }
  }

  @Test
  void effectsThatCannotBeToldApartAreRefused() {
    Pairs pairs = study(6, 4, 1);
    MixedModel.Specification model =
        MixedModel.ofDifferences(pairs).withCovariate("x", pairs::reference);

    assertThatThrownBy(model.withCovariate("twice", pair -> 2 * pairs.reference(pair))::fit)
        .hasMessageContaining("are collinear");
    assertThatThrownBy(model.withCovariate("age", pair -> 30.1)::fit)
        .hasMessage("age does not vary");
    assertThatThrownBy(model.withCovariate("age", pairs::subject).withRandomSlope("age")::fit)
        .hasMessageContaining("vary within subjects");
  }

  @Test
  void anEffectThatRestsOnOneSubjectHasNoRobustInterval() {
    Pairs pairs = study(6, 4, 1);

    MixedModel model =
        MixedModel.ofDifferences(pairs)
            .withCovariate("first", pair -> pairs.subject(pair) == 0 ? 1 : 0)
            .fit();

    assertThat(model.fixed().get("first").robustCi()).isNull();
  }

  private Pairs study(int subjects, int pairs, double sdBetween) {
    Pairs.Builder study = Pairs.builder();
    for (int subject = 0; subject < subjects; subject++) {
      double bias = sdBetween * random.nextGaussian();
      for (int pair = 0; pair < pairs; pair++) {
        double reference = 70 + 30 * random.nextDouble();
        study.add("S" + subject, reference + bias + random.nextGaussian(), reference);
      }
    }
    return study.build();
  }

  private static void assertClose(double found, JsonNode expected) {
    assertThat(expected.isNumber()).isTrue();
    assertThat(found).isCloseTo(expected.doubleValue(), within(1e-4));
  }
}

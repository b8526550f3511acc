package concord.agreement;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.json.JsonMapper;
import concord.testing.internal.RealData;
import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every statistic against what R gives for published method comparisons. */
class PublishedTablesTest {
  private static final ObjectMapper JSON =
      JsonMapper.builder()
          .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
          .withConfigOverride(
              Interval.class,
              interval -> interval.setFormat(JsonFormat.Value.forShape(JsonFormat.Shape.ARRAY)))
          .build();

  @ParameterizedTest
  @ValueSource(
      strings = {
        "creatinine",
        "ejection_fraction_2007",
        "oximetry_children",
        "pefr_1986",
        "pefr_1986_replicates",
        "sbp_1999_jr",
        "sbp_1999_js",
        "sbp_1999_js_first"
      })
  void matchesR(String table) throws IOException {
    JsonNode expected = JSON.readTree(RealData.bytes("agreement/" + table + ".expected.json"));
    Pairs pairs = read(table);

    assertThat(pairs.size()).isEqualTo(expected.get("n").intValue());
    assertMatches("bland_altman", BlandAltman.of(pairs), expected);
    assertMatches("accuracy", Accuracy.of(pairs), expected);
    assertThat(pairs.hasRepeats()).isEqualTo(expected.hasNonNull("repeated_ba2007"));
    if (pairs.hasRepeats()) {
      assertMatches("repeated_ba2007", RepeatedMeasures.of(pairs), expected);
      assertMatches("repeated_arms", RepeatedArms.of(pairs), expected);
    }
  }

  private static void assertMatches(String section, Object result, JsonNode expected) {
    assertClose(section, JSON.valueToTree(result), expected.get(section));
  }

  private static void assertClose(String path, JsonNode got, JsonNode want) {
    if (want.isNumber()) {
      assertThat(got.isNumber()).as(path + " is present").isTrue();
      assertThat(got.doubleValue())
          .as(path)
          .isCloseTo(want.doubleValue(), within(1e-6 * Math.max(1, Math.abs(want.doubleValue()))));
    }
    for (int index = 0; want.isArray() && index < want.size(); index++) {
      assertClose(path + "[" + index + "]", got.path(index), want.get(index));
    }
    want.properties()
        .forEach(
            field ->
                assertClose(
                    path + "." + field.getKey(), got.path(field.getKey()), field.getValue()));
  }

  private static Pairs read(String table) throws IOException {
    Pairs.Builder pairs = Pairs.builder();
    Files.readAllLines(RealData.file("agreement/" + table + ".csv")).stream()
        .skip(1)
        .map(line -> line.split(",", -1))
        .filter(cells -> !cells[1].isEmpty() && !cells[2].isEmpty())
        .forEach(
            cells ->
                pairs.add(cells[0], Double.parseDouble(cells[2]), Double.parseDouble(cells[1])));
    return pairs.build();
  }
}

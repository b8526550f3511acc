package concord.distribution;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import concord.testing.internal.RealData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Mixed models and several test devices, on four oximeters in real hypoxia. */
class ModelsIT {
  @TempDir Path folder;

  @Test
  void aCovariateGivesTheModelOfNlme() throws IOException {
    JsonNode expected = new ObjectMapper().readTree(RealData.bytes("models/expected.json"));
    List<String[]> rows = rows();
    Map<String, Double> perfusion =
        rows.stream()
            .collect(
                groupingBy(
                    row -> row[0], Collectors.averagingDouble(row -> Double.parseDouble(row[6]))));
    Path table =
        Files.writeString(
            folder.resolve("table.csv"),
            rows.stream()
                .map(
                    row ->
                        String.join(
                            ",",
                            row[0],
                            row[2],
                            row[4],
                            String.valueOf(Double.parseDouble(row[2]) - 85),
                            String.valueOf(perfusion.get(row[0]))))
                .collect(joining("\n", "subject,masimo,nellcor_b,ref85,subject_pi\n", "\n")));
    List<Object> command =
        List.of(
            "agree",
            table,
            "--test",
            "nellcor_b",
            "--reference",
            "masimo",
            "--subject",
            "subject",
            "--covariate",
            "ref85",
            "--covariate",
            "subject_pi",
            "--json");

    assertSameModel(
        new Cli(folder).ok(command.toArray()).json().get("mixed_model"),
        expected.get("mixed_intercept"));
    assertSameModel(
        new Cli(folder)
            .ok(Stream.concat(command.stream(), Stream.of("--random-slope", "ref85")).toArray())
            .json()
            .get("mixed_model"),
        expected.get("mixed_slope"));
  }

  @Test
  void severalTestsAreEachComparedWithTheReferenceAndWithEachOther() throws IOException {
    JsonNode arms =
        new ObjectMapper()
            .readTree(RealData.bytes("models/expected.json"))
            .get("cluster_bootstrap_arms");

    JsonNode result =
        new Cli(folder)
            .ok(
                "agree",
                RealData.file("models/hypoxia_30s.csv"),
                "--test",
                "nellcor_a",
                "--test",
                "nellcor_b",
                "--test",
                "ohmeda",
                "--reference",
                "masimo",
                "--subject",
                "subject",
                "--json")
            .json();

    assertThat(result.at("/accuracy/arms").doubleValue())
        .isCloseTo(arms.at("/nellcor_a/arms").doubleValue(), within(1e-6));
    assertThat(result.at("/other_tests/1/accuracy/arms").doubleValue())
        .isCloseTo(arms.at("/ohmeda/arms").doubleValue(), within(1e-6));
    assertThat(result.get("test_differences")).hasSize(3);
    assertThat(result.at("/test_differences/0/arms").doubleValue())
        .isCloseTo(
            arms.at("/nellcor_a/arms").doubleValue() - arms.at("/nellcor_b/arms").doubleValue(),
            within(1e-6));
    assertThat(result.at("/test_differences/0/bias").doubleValue())
        .isCloseTo(
            rows().stream()
                .mapToDouble(row -> Double.parseDouble(row[3]) - Double.parseDouble(row[4]))
                .average()
                .orElseThrow(),
            within(1e-9));
  }

  private static List<String[]> rows() throws IOException {
    return Files.readAllLines(RealData.file("models/hypoxia_30s.csv")).stream()
        .skip(1)
        .map(line -> line.split(",", -1))
        .toList();
  }

  private static void assertSameModel(JsonNode found, JsonNode nlme) {
    assertThat(found.get("converged").booleanValue()).isTrue();
    List<String> figures = new ArrayList<>(List.of("/var_within", "/reml_loglik"));
    nlme.get("fixed")
        .fieldNames()
        .forEachRemaining(
            name ->
                figures.addAll(List.of("/fixed/" + name + "/estimate", "/fixed/" + name + "/se")));
    int size = nlme.get("random_covariance").size();
    IntStream.range(0, size * size)
        .forEach(cell -> figures.add("/random_covariance/" + cell / size + "/" + cell % size));
    assertThat(figures)
        .allSatisfy(
            figure ->
                assertThat(found.at(figure.replace("(Intercept)", "intercept")).doubleValue())
                    .as(figure)
                    .isCloseTo(nlme.at(figure).doubleValue(), within(1e-4)));
  }
}

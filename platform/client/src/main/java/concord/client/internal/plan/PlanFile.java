package concord.client.internal.plan;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import concord.analysis.internal.comparison.ComparisonPlan;
import concord.api.Setting;
import concord.client.analysis.AnalysisOptions;
import concord.client.analysis.ComparedDevice;
import concord.client.analysis.ComparisonRequest;
import concord.client.analysis.Lag;
import concord.client.analysis.PairingMode;
import concord.client.common.InvalidRequestException;
import concord.client.internal.mapping.AnalysisPlans;
import concord.common.internal.message.RefusedException;
import concord.common.internal.text.Durations;
import concord.common.internal.toml.TomlSection;
import concord.common.internal.toml.TomlText;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.regex.Pattern;

/**
 * Reads analysis.toml. Its keys are the options of {@code compare}, so the requests check their
 * values.
 */
final class PlanFile {
  static final String NAME = "analysis.toml";

  private static final Pattern COMPARISON_NAME = Pattern.compile("[A-Za-z0-9][A-Za-z0-9_-]{0,39}");

  /** What TOML writes without quotes. */
  private static final Pattern PLAIN_VALUE =
      Pattern.compile("true|false|-?(0|[1-9]\\d{0,5})(\\.\\d+)?");

  private static final double SECONDS_IN_A_DAY = 86_400;

  private final TomlSection table;
  private final List<String> known = new ArrayList<>(List.of("test", "reference"));

  private PlanFile(TomlSection table) {
    this.table = table;
  }

  static String template() throws IOException {
    try (InputStream template =
        requireNonNull(PlanFile.class.getResourceAsStream("analysis.template.toml"))) {
      return new String(template.readAllBytes(), UTF_8);
    }
  }

  static Map<String, Map<String, List<String>>> keysIn(TomlSection root) {
    Map<String, Map<String, List<String>>> comparisons = new LinkedHashMap<>();
    root.section("comparisons")
        .ifPresent(
            all -> {
              for (String name : all.keys()) {
                TomlSection table = all.requiredSection(name);
                Map<String, List<String>> keys = new LinkedHashMap<>();
                table.keys().forEach(key -> keys.put(key, table.texts(key)));
                comparisons.put(name, keys);
              }
            });
    return comparisons;
  }

  /** The text of one comparison. A key with no value is left out. */
  static String table(String name, Map<String, List<String>> keys) {
    if (!COMPARISON_NAME.matcher(name).matches()) {
      throw new RefusedException(unfitName(name));
    }
    StringBuilder toml = new StringBuilder("[comparisons." + name + "]\n");
    keys.forEach(
        (key, values) -> {
          String written =
              values.stream()
                  .map(
                      value ->
                          PLAIN_VALUE.matcher(value).matches() ? value : TomlText.quoted(value))
                  .collect(joining(", "));
          if (!values.isEmpty()) {
            toml.append(key.matches("\\w+") ? key : TomlText.quoted(key))
                .append(" = ")
                .append(values.size() == 1 ? written : "[" + written + "]")
                .append('\n');
          }
        });
    return toml.toString();
  }

  private static String unfitName(String name) {
    return "'"
        + name
        + "' is not a valid name for a comparison. Use up to 40 letters, digits, '_' and '-'.";
  }

  /** Each comparison by its name, with a plan for each of its test devices. */
  static Map<String, List<ComparisonPlan>> read(
      TomlSection root, AnalysisPlans.CriteriaSource criteria) throws IOException {
    root.requireFormat(1);
    root.allowOnly(List.of("format", "comparisons"));
    TomlSection all =
        root.section("comparisons")
            .filter(found -> !found.keys().isEmpty())
            .orElseThrow(
                () ->
                    root.refusal(
                        "comparisons",
                        "a plan needs a comparison, under a line such as [comparisons.primary]."));
    Map<String, List<ComparisonPlan>> comparisons = new LinkedHashMap<>();
    for (String name : all.keys()) {
      if (!COMPARISON_NAME.matcher(name).matches()) {
        throw all.refusal(name, unfitName(name));
      }
      TomlSection table = all.requiredSection(name);
      try {
        ComparisonRequest request = new PlanFile(table).request();
        comparisons.put(
            name,
            AnalysisPlans.comparisons(
                request, AnalysisPlans.statistics(request.analysis(), criteria).asPlanned()));
      } catch (InvalidRequestException invalid) {
        throw table.refusal(invalid.setting(), "'" + invalid.setting() + "' " + invalid.problem());
      }
    }
    return comparisons;
  }

  private ComparisonRequest request() {
    List<String> tests = table.texts("test");
    if (tests.isEmpty()) {
      throw table.refusal(
          "test",
          "'test' is missing. It names a channel, such as \"proto.spo2\", or a list of them.");
    }
    ComparisonRequest request =
        ComparisonRequest.of(tests.get(0), table.required("reference"))
            .withOtherTests(tests.subList(1, tests.size()))
            .withSubjects(texts("subject"))
            .withPhases(texts("phase"))
            .withQuestionable(flag("include_questionable"))
            .withCorrelationOnly(flag("correlation_only"))
            .withDriftRemoved(flag("remove_drift"))
            .withAnalysis(analysis());
    request = ifGiven(request, lag(), ComparisonRequest::withLag);
    request = ifGiven(request, seconds("max_lag"), ComparisonRequest::withMaxLag);
    request =
        ifGiven(request, choice("pairing", PairingMode.class), ComparisonRequest::withPairing);
    request = ifGiven(request, seconds("tolerance"), ComparisonRequest::withTolerance);
    request = ifGiven(request, seconds("window"), ComparisonRequest::withWindow);
    request = ifGiven(request, number("plateau_range"), ComparisonRequest::withPlateauRange);
    request = ifGiven(request, seconds("averaging"), ComparisonRequest::withAveraging);
    request = ifGiven(request, seconds("response_time"), ComparisonRequest::withResponseTime);
    request =
        ifGiven(request, choice("faster", ComparedDevice.class), ComparisonRequest::withFaster);
    request = ifGiven(request, seconds("trend_interval"), ComparisonRequest::withTrendInterval);
    table.allowOnly(known);
    return request;
  }

  private AnalysisOptions analysis() {
    AnalysisOptions options =
        AnalysisOptions.defaults()
            .withGroupings(texts("by"))
            .withCriteria(texts("criteria"))
            .withCovariates(texts("covariate"))
            .withThresholds(texts("threshold"))
            .withCoOximetry(flag("co_oximetry"));
    options = ifGiven(options, value("range", table::range), AnalysisOptions::withRange);
    options = ifGiven(options, value("ranges", table::numbers), AnalysisOptions::withRangeEdges);
    options =
        ifGiven(options, value("random_slope", table::required), AnalysisOptions::withRandomSlope);
    options = ifGiven(options, number("error_ratio"), AnalysisOptions::withErrorRatio);
    return ifGiven(options, number("trend_zone"), AnalysisOptions::withTrendZone);
  }

  private Optional<Lag> lag() {
    return value("lag", table::required)
        .flatMap(text -> text.equals("auto") ? Optional.of(Lag.AUTO) : seconds("lag").map(Lag::of));
  }

  private Optional<Duration> seconds(String key) {
    return number(key)
        .map(
            seconds -> {
              if (Math.abs(seconds) > SECONDS_IN_A_DAY) {
                throw table.refusal(key, "'" + key + "' is a number of seconds up to a day.");
              }
              return Durations.ofSeconds(seconds);
            });
  }

  private Optional<Double> number(String key) {
    return value(key, table::number);
  }

  private List<String> texts(String key) {
    return value(key, table::texts).orElse(List.of());
  }

  private boolean flag(String key) {
    return value(key, given -> table.find(Setting.flag(given, "")).orElseThrow()).orElse(false);
  }

  private <E extends Enum<E>> Optional<E> choice(String key, Class<E> type) {
    return value(key, given -> table.find(Setting.choice(given, type, "")).orElseThrow());
  }

  /** Asking for a key is what makes it a known one. */
  private <T> Optional<T> value(String key, Function<String, T> read) {
    known.add(key);
    return Optional.of(key).filter(table.keys()::contains).map(read);
  }

  private static <R, T> R ifGiven(R request, Optional<T> value, BiFunction<R, T, R> with) {
    return value.map(given -> with.apply(request, given)).orElse(request);
  }
}

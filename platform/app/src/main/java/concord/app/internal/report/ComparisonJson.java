package concord.app.internal.report;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import concord.agreement.Agreement;
import concord.agreement.Interval;
import concord.core.internal.align.Comparison;
import concord.core.internal.journal.Processing;
import concord.core.internal.study.Run;
import concord.core.internal.support.Durations;
import java.util.Map;
import java.util.TreeMap;

/** The output of {@code compare --json}. Scripts depend on its keys. */
public final class ComparisonJson {
  private static final ObjectMapper JSON =
      JsonMapper.builder()
          .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
          .withConfigOverride(
              Interval.class,
              interval -> interval.setFormat(JsonFormat.Value.forShape(JsonFormat.Shape.ARRAY)))
          .build();

  /** A run behind the result. */
  record RunName(
      String subject,
      String recording,
      String device,
      int run,
      String driver,
      String plugin,
      Map<String, String> settings,
      Map<String, String> files) {
    static RunName of(Run run) {
      Processing how = run.summary().processing();
      return new RunName(
          run.manifest().subject(),
          run.manifest().id(),
          how.device(),
          how.number(),
          how.driver(),
          how.plugin().toString(),
          new TreeMap<>(how.settings()),
          new TreeMap<>(how.files()));
    }
  }

  private ComparisonJson() {}

  public static String of(Comparison comparison) throws JsonProcessingException {
    Agreement agreement = comparison.agreement();
    ObjectNode root = JSON.createObjectNode();
    root.put("test", comparison.request().test());
    root.put("reference", comparison.request().reference());
    root.put("unit", comparison.quantity().unit());
    root.put("simulated", comparison.simulated());
    root.put("n", agreement.pairs().size());
    root.put("subjects", agreement.pairs().subjects().size());
    root.putPOJO("bland_altman", agreement.blandAltman().orElse(null));
    root.putPOJO("accuracy", agreement.accuracy().orElse(null));
    if (agreement.pairs().hasRepeats()) {
      root.putPOJO("repeated_ba2007", agreement.repeatedMeasures().orElse(null));
      root.putPOJO("repeated_arms", agreement.repeatedArms().orElse(null));
    }
    root.put("lag_s", Durations.seconds(comparison.request().lag()));
    root.putPOJO("excluded", comparison.excluded());
    root.putPOJO("runs", comparison.runs().stream().map(RunName::of).toList());
    root.putPOJO("warnings", comparison.warnings());
    return JSON.writerWithDefaultPrettyPrinter().writeValueAsString(root);
  }
}

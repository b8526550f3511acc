package concord.app.internal.cli;

import concord.analysis.internal.criteria.Assessment;
import concord.analysis.internal.criteria.Criteria;
import concord.analysis.internal.findings.StatisticsPlan;
import concord.analysis.internal.statistics.Grouping;
import concord.api.Range;
import concord.common.internal.message.RefusedException;
import concord.common.internal.text.Format;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What {@code agree} and {@code compare} can both be asked. */
final class StatisticOptions {
  @Option(
      names = "--range",
      paramLabel = "LOW:HIGH",
      converter = Converters.Span.class,
      description = "Only pairs whose reference lies in this range.")
  private @Nullable Range range;

  @Option(
      names = "--ranges",
      paramLabel = "EDGE",
      split = ",",
      description = "The edges for accuracy by range, such as 70,80,90,100.")
  private List<Double> edges = new ArrayList<>();

  @Option(
      names = "--by",
      paramLabel = "ATTRIBUTE",
      description = "Bias by subgroup, as sex or skin_tone=1-4,5-7,8-10; may be repeated.")
  private List<String> groupings = new ArrayList<>();

  @Option(
      names = "--criteria",
      paramLabel = "NAME",
      split = ",",
      description =
          "fda-2013 (or with :transmittance or :reflectance), fda-2025-draft, tcco2-clinical, tcco2-drift, or a file. Exits with 1 if a line is not met.")
  private List<String> criteria = new ArrayList<>();

  @Option(
      names = "--co-oximetry",
      description =
          "State, for the criteria, that a reference of unknown kind is arterial co-oximetry.")
  private boolean coOximetry;

  @Option(
      names = "--error-ratio",
      paramLabel = "RATIO",
      description =
          "For Deming's regression: the test's error variance over the reference's; 1 by default.")
  private double errorRatio = 1;

  @Option(
      names = "--trend-zone",
      paramLabel = "SIZE",
      description = "Changes smaller than this do not count for trend concordance.")
  private @Nullable Double trendZone;

  Optional<Range> range() {
    return Optional.ofNullable(range);
  }

  StatisticsPlan questions(Path study) throws IOException {
    if (!(errorRatio >= 1e-6 && errorRatio <= 1e6)
        || (trendZone != null && !(trendZone >= 0 && Double.isFinite(trendZone)))) {
      throw new WrongUsage(
          "--error-ratio must be from 0.000001 to 1000000, and --trend-zone not negative.");
    }
    if (edges.size() == 1
        || !edges.stream().allMatch(Double::isFinite)
        || !edges.equals(edges.stream().sorted().distinct().toList())) {
      throw new WrongUsage("--ranges needs two or more edges, in rising order.");
    }
    List<Criteria> sets = new ArrayList<>();
    for (String name : criteria) {
      sets.add(Criteria.named(name, study));
    }
    return new StatisticsPlan(
        edges,
        groupings.stream().map(Grouping::parse).toList(),
        sets,
        errorRatio,
        Optional.ofNullable(trendZone),
        coOximetry);
  }

  static void requireMet(List<Assessment> assessments) {
    long unmet = assessments.stream().mapToLong(Assessment::unmet).sum();
    if (unmet > 0) {
      throw new RefusedException(
          Format.count(unmet, "line")
              + " of the criteria "
              + (unmet == 1 ? "is" : "are")
              + " not met.");
    }
  }
}

package concord.app.internal.report;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toCollection;

import concord.agreement.Agreement;
import concord.agreement.Interval;
import concord.core.internal.align.Comparison;
import concord.core.internal.study.Run;
import concord.core.internal.support.Durations;
import concord.core.internal.support.Words;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The words and figures that the text and the HTML of a comparison share. */
public final class Summary {
  private static final Map<String, String> REASONS =
      Map.of(
          "no_reference_in_time", "no reference value close enough in time",
          "reference_already_paired", "the nearest reference value has a nearer partner",
          "test_missing", "the test value is missing",
          "test_invalid", "the test value is invalid",
          "test_questionable", "the test value is questionable",
          "reference_missing", "the reference value is missing",
          "reference_invalid", "the reference value is invalid",
          "reference_questionable", "the reference value is questionable");

  private final Comparison comparison;
  private final Agreement agreement;
  private final Figures figures;

  /** A statistic; its interval is empty where it has none. */
  public record Statistic(String name, String estimate, String interval) {}

  /** Test samples that did not become pairs for one reason. */
  public record LeftOut(String count, String reason) {}

  public Summary(Comparison comparison) {
    this.comparison = comparison;
    this.agreement = comparison.agreement();
    this.figures = Figures.of(comparison);
  }

  public String heading() {
    return comparison.request().test() + " against " + comparison.request().reference();
  }

  public String size() {
    return Words.count(agreement.pairs().size(), "pair")
        + " from "
        + Words.count(agreement.pairs().subjects().size(), "subject");
  }

  public String lag() {
    Duration lag = comparison.request().lag();
    return lag.isZero()
        ? "No lag was removed."
        : "A lag of "
            + Words.plain(Durations.seconds(lag))
            + " s was removed from the test device.";
  }

  public String method() {
    return agreement.repeatedMeasures().isPresent()
        ? "Limits and intervals allow for several pairs a subject (Bland and Altman, 2007)."
        : "Limits and intervals treat the pairs as independent (Bland and Altman, 1999).";
  }

  public String estimateTitle() {
    return figures.titled("Estimate");
  }

  public List<Statistic> statistics() {
    List<Statistic> rows = new ArrayList<>();
    agreement
        .headline()
        .ifPresent(
            limits -> {
              rows.add(statistic("Bias (test - reference)", limits.bias(), limits.biasCi()));
              rows.add(
                  statistic("Lower limit of agreement", limits.loaLower(), limits.loaLowerCi()));
              rows.add(
                  statistic("Upper limit of agreement", limits.loaUpper(), limits.loaUpperCi()));
              rows.add(statistic("SD of differences", limits.sd(), null));
            });
    agreement
        .repeatedMeasures()
        .ifPresent(
            repeated -> {
              rows.add(statistic("SD between subjects", Math.sqrt(repeated.varBetween()), null));
              rows.add(statistic("SD within subjects", Math.sqrt(repeated.varWithin()), null));
            });
    agreement
        .accuracy()
        .ifPresent(
            accuracy -> {
              String interval =
                  agreement
                      .repeatedArms()
                      .map(bound -> "up to " + figures.number(bound.armsUpper()))
                      .orElse(figures.range(accuracy.armsCi()));
              rows.add(new Statistic("ARMS", figures.number(accuracy.arms()), interval));
              rows.add(statistic("Mean absolute error", accuracy.mae(), null));
            });
    return rows;
  }

  public List<LeftOut> leftOut() {
    return comparison.excluded().entrySet().stream()
        .map(
            reason ->
                new LeftOut(
                    Words.number(reason.getValue()),
                    REASONS.getOrDefault(reason.getKey(), reason.getKey())))
        .toList();
  }

  /** What the figures mean, for a reader who is no statistician. */
  public String inPlainWords() {
    return agreement
        .headline()
        .map(
            limits ->
                "On average %s read %s than %s. In 95 of 100 readings the difference can be expected to lie between %s and %s."
                    .formatted(
                        comparison.request().test(),
                        limits.bias() == 0
                            ? "neither higher nor lower"
                            : figures.withUnit(Math.abs(limits.bias()))
                                + (limits.bias() > 0 ? " higher" : " lower"),
                        comparison.request().reference(),
                        figures.number(limits.loaLower()),
                        figures.withUnit(limits.loaUpper())))
        .orElse("One pair is too few to say how well the devices agree.");
  }

  private Statistic statistic(String name, double estimate, @Nullable Interval interval) {
    return new Statistic(name, figures.number(estimate), figures.range(interval));
  }

  /** Which run of each device the values come from. */
  public String runs() {
    return comparison.runs().stream()
        .collect(
            groupingBy(
                Run::device,
                LinkedHashMap::new,
                mapping(run -> run.summary().processing().number(), toCollection(TreeSet::new))))
        .entrySet()
        .stream()
        .map(
            device ->
                "run "
                    + device.getValue().stream().map(String::valueOf).collect(joining(" or "))
                    + " of "
                    + device.getKey())
        .collect(joining(" and ", "Values are from ", "."));
  }
}

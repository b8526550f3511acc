package concord.report.internal.text;

import static java.util.stream.Collectors.joining;

import concord.agreement.Agreement;
import concord.agreement.Limits;
import concord.agreement.Pairs;
import concord.analysis.internal.findings.Outcome;
import concord.common.internal.text.Format;
import concord.report.internal.document.Rounding;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The words that the text and the HTML of an outcome share. */
public final class Summary {
  private final Outcome outcome;
  private final Agreement agreement;
  private final Rounding rounding;

  public Summary(Outcome outcome) {
    this.outcome = outcome;
    this.agreement = outcome.findings().agreement();
    this.rounding = Rounding.of(outcome);
  }

  public String heading() {
    return outcome.test() + " against " + outcome.reference();
  }

  public String size() {
    Pairs pairs = agreement.pairs();
    return Format.count(pairs.size(), "pair")
        + (pairs.subjects().get(0).isEmpty()
            ? ""
            : " from " + Format.count(pairs.subjects().size(), "subject"));
  }

  public String method() {
    if (!agreement.hasSameUnit()) {
      return "The two are not compared in one unit, so only correlation and trend are given, and no limits of agreement.";
    } else if (agreement.pairs().isOneSeries()) {
      return "Intervals allow for errors that persist in time, by a jackknife over ten blocks. They hold for this subject alone.";
    }
    return agreement.repeatedMeasures().isPresent()
        ? "Limits and intervals allow for several pairs a subject (Bland and Altman, 2007)."
        : "Limits and intervals treat the pairs as independent (Bland and Altman, 1999).";
  }

  /** What the figures mean, for a reader who is no statistician. */
  public String inPlainWords() {
    Stream<Optional<String>> sentences =
        Stream.of(
            agreement.headline().map(this::limitsInWords),
            agreement.hasSameUnit()
                ? Optional.empty()
                : agreement
                    .pearson()
                    .map(
                        found ->
                            "%s %s as %s rises, with a correlation of %s. That shows how closely one follows the other, not that they agree."
                                .formatted(
                                    outcome.test(),
                                    found.r() < 0 ? "falls" : "rises",
                                    outcome.reference(),
                                    Rounding.plain(2).number(found.r()))),
            outcome
                .findings()
                .trend()
                .map(
                    trend ->
                        "Of %s large enough to have a direction, %.0f %% went the same way in both."
                            .formatted(
                                Format.count(trend.changes(), "change"), 100 * trend.rate())));
    String words = sentences.flatMap(Optional::stream).collect(joining(" "));
    return words.isEmpty()
        ? "These pairs are too few, or too alike, to say how well the methods agree."
        : words;
  }

  /** How the figures were computed, as a paper would say it. */
  public String statisticalMethods() {
    List<String> sentences = new ArrayList<>(List.of(method()));
    if (agreement.hasSameUnit()) {
      sentences.add(
          0,
          "A difference is test minus reference, the limits of agreement are the bias ± 1.96 SD, and ARMS is the root mean square of the differences.");
    }
    agreement
        .repeatedMeasures()
        .ifPresent(
            any ->
                sentences.add(
                    "The intervals of the limits and the bound of ARMS recover their variances from those between and within subjects (MOVER)."));
    agreement
        .deming()
        .ifPresent(
            line ->
                sentences.add(
                    "Deming's regression takes the test's error variance to be "
                        + Format.plain(line.errorRatio())
                        + " times the reference's."));
    outcome
        .findings()
        .trend()
        .ifPresent(
            trend ->
                sentences.add(
                    "Trend concordance leaves out changes of less than "
                        + (Format.plain(trend.zone()) + " " + rounding.unit()).strip()
                        + "."));
    sentences.add("Intervals are two-sided 95 %.");
    return String.join(" ", sentences);
  }

  private String limitsInWords(Limits limits) {
    return "On average %s read %s than %s. In 95 of 100 readings the difference can be expected to lie between %s and %s."
        .formatted(
            outcome.test(),
            limits.bias() == 0
                ? "neither higher nor lower"
                : rounding.withUnit(Math.abs(limits.bias()))
                    + (limits.bias() > 0 ? " higher" : " lower"),
            outcome.reference(),
            rounding.number(limits.loaLower()),
            rounding.withUnit(limits.loaUpper()));
  }
}

package concord.report.internal.text;

import static java.util.stream.Collectors.joining;

import concord.agreement.Agreement;
import concord.agreement.Limits;
import concord.agreement.Pairs;
import concord.agreement.Pearson;
import concord.analysis.internal.findings.Findings;
import concord.analysis.internal.statistics.Availability;
import concord.common.internal.text.Format;
import concord.report.internal.content.Part;
import concord.report.internal.content.Results;
import concord.report.internal.document.Rounding;
import concord.report.internal.document.Section;
import concord.study.internal.state.PlanVersion;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** The words that the text and the HTML of a comparison share. */
public final class Summary {
  private final Part part;
  private final Findings.Headline headline;
  private final Rounding rounding;

  public Summary(Part part) {
    this.part = part;
    this.headline = part.findings().headline();
    this.rounding = part.rounding();
  }

  /** Whether the analysis was planned, and if so when. */
  public static String standing(Results results) {
    if (results.plan().isEmpty()) {
      return "Exploratory analysis: it was not run from a study's analysis plan.";
    }
    PlanVersion plan = results.plan().get(results.plan().size() - 1);
    return "Planned analysis: version %d of the plan, entered in the ledger on %s, %s."
        .formatted(
            plan.number(),
            Format.moment(plan.entry().time(), results.zone()),
            plan.recordingsBefore() == 0
                ? "before any subject was recorded"
                : "AFTER "
                    + Format.count(plan.recordingsBefore(), "recording")
                    + " of subjects had been made");
  }

  public static String size(Pairs pairs) {
    return Format.count(pairs.size(), "pair")
        + (pairs.subjects().get(0).isEmpty()
            ? ""
            : " from " + Format.count(pairs.subjects().size(), "subject"));
  }

  /** Which pairs the headline is of. */
  public String scope() {
    return size(headline.evidence().pairs())
        + headline
            .range()
            .map(
                range ->
                    " with a reference from %s to %s, the range that the criteria use"
                        .formatted(
                            Format.plain(range.low()),
                            (Format.plain(range.high()) + " " + rounding.unit()).strip()))
            .orElse("");
  }

  public String method() {
    Agreement agreement = headline.agreement();
    if (!agreement.hasSameUnit()) {
      return "The two channels are not in the same unit, so only correlation and trend are given, and no limits of agreement.";
    } else if (agreement.pairs().isOneSeries()) {
      return "Intervals allow for errors that persist in time, by a jackknife over ten blocks. They apply to this subject only.";
    }
    return agreement.repeatedMeasures().isPresent()
        ? "Limits and intervals allow for several pairs a subject (Bland and Altman, 2007)."
        : "Limits and intervals treat the pairs as independent (Bland and Altman, 1999).";
  }

  public List<Section.Headline> headlines() {
    Agreement agreement = headline.agreement();
    List<Section.Headline> headlines = new ArrayList<>();
    BiConsumer<String, String> add =
        (name, value) -> headlines.add(new Section.Headline(name, value));
    agreement
        .accuracy()
        .ifPresent(accuracy -> add.accept("ARMS", rounding.withUnit(accuracy.arms())));
    agreement
        .repeatedArms()
        .ifPresent(bound -> add.accept("Its upper bound", rounding.withUnit(bound.armsUpper())));
    agreement
        .headline()
        .ifPresent(
            limits -> {
              add.accept("Bias", rounding.withUnit(limits.bias()));
              add.accept(
                  "95 % limits of agreement",
                  rounding.number(limits.loaLower())
                      + " to "
                      + rounding.withUnit(limits.loaUpper()));
            });
    if (!agreement.hasSameUnit()) {
      agreement
          .pearson()
          .ifPresent(found -> add.accept("Correlation", Rounding.plain(3).number(found.r())));
      part.findings()
          .trend()
          .ifPresent(
              trend -> add.accept("Trend concordance", Math.round(100 * trend.rate()) + " %"));
    }
    return headlines;
  }

  /** What the figures mean, for a reader who is no statistician. */
  public String inPlainWords() {
    Agreement agreement = headline.agreement();
    Optional<String> main =
        agreement.hasSameUnit()
            ? agreement.headline().map(this::limitsInWords)
            : agreement.pearson().map(this::correlationInWords);
    Optional<String> trend =
        part.findings()
            .trend()
            .map(
                found ->
                    "Of %s large enough to have a direction, %.0f %% went the same way in both."
                        .formatted(Format.count(found.changes(), "change"), 100 * found.rate()));
    return Stream.of(
            main.or(
                () ->
                    Optional.of(
                        "These pairs are too few, or too alike, to say how well the methods agree.")),
            trend,
            availabilityInWords())
        .flatMap(Optional::stream)
        .collect(joining(" "));
  }

  private String limitsInWords(Limits limits) {
    return "Over %s, %s read on average %s than %s. In 95 of 100 readings the difference can be expected to lie between %s and %s."
        .formatted(
            scope(),
            part.test().label(),
            rounding.number(Math.abs(limits.bias())).equals(rounding.number(0))
                ? "neither higher nor lower"
                : rounding.withUnit(Math.abs(limits.bias()))
                    + (limits.bias() > 0 ? " higher" : " lower"),
            part.reference().label(),
            rounding.number(limits.loaLower()),
            rounding.withUnit(limits.loaUpper()));
  }

  private String correlationInWords(Pearson found) {
    return "%s %s as %s rises, with a correlation of %s. That shows how closely one follows the other, not that they agree."
        .formatted(
            part.test().label(),
            found.r() < 0 ? "falls" : "rises",
            part.reference().label(),
            Rounding.plain(2).number(found.r()));
  }

  public Optional<String> availabilityInWords() {
    Availability availability = part.evidence().availability();
    return Optional.of(availability.overall())
        .filter(amounts -> amounts.expected() > 0)
        .map(
            amounts ->
                "The test gave a usable value for %s %% of the %s."
                    .formatted(
                        amounts.percentInWords(),
                        availability.basis() == Availability.Basis.ROWS ? "rows" : "time"));
  }
}

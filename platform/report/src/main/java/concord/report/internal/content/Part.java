package concord.report.internal.content;

import concord.agreement.Interval;
import concord.agreement.Subset;
import concord.analysis.internal.comparison.ComparisonResult;
import concord.analysis.internal.comparison.ParticipantFlow;
import concord.analysis.internal.findings.Findings;
import concord.analysis.internal.findings.Outcome;
import concord.analysis.internal.statistics.Evidence;
import concord.api.Quantity;
import concord.common.internal.text.Format;
import concord.report.internal.document.Rounding;
import java.util.List;
import java.util.Optional;

/**
 * One test device against its reference.
 *
 * @param study empty for a table
 * @param analysisName empty unless the report has several analyses
 * @param isFirst among the report's parts
 */
public record Part(
    Outcome outcome,
    Optional<ComparisonResult> study,
    Device test,
    Device reference,
    String analysisName,
    boolean isFirst) {

  /** What a channel is called, and its colour in every figure. */
  public record Device(String label, String colour) {}

  public Findings findings() {
    return outcome.findings();
  }

  public Evidence evidence() {
    return findings().evidence();
  }

  public Rounding rounding() {
    return Rounding.of(outcome);
  }

  public ParticipantFlow flow() {
    return study.map(ParticipantFlow::of).orElseGet(() -> ParticipantFlow.of(outcome));
  }

  /**
   * The interval of a subset's bias. One subject's says nothing of a group, so among several
   * subjects it is not shown.
   */
  public Optional<Interval> intervalOf(Subset subset) {
    return Optional.ofNullable(subset.biasCi()).filter(any -> speaksForItsGroup(subset.subjects()));
  }

  public boolean speaksForItsGroup(int subjects) {
    return subjects > 1 || evidence().pairs().subjects().size() == 1;
  }

  public String heading() {
    return test.label()
        + " against "
        + reference.label()
        + (analysisName.isEmpty() ? "" : " (" + analysisName + ")");
  }

  public List<String> warnings() {
    return outcome.warnings().stream().map(SectionNames::inWords).toList();
  }

  /** What tells its files from those of the report's other parts. */
  public String fileName() {
    return ((analysisName.isEmpty() ? "" : analysisName + "-") + outcome.test())
        .replaceAll("[^\\w.-]", "_");
  }

  /** The first part's figures have the plain names. */
  public String figureName(String name) {
    return isFirst ? name : name + "-" + fileName();
  }

  /** Such as "SpO2, Rad-8 (%)". */
  public String referenceTitle() {
    return title(evidence().reference(), reference);
  }

  public String testTitle() {
    return title(evidence().test(), test);
  }

  /** Such as "SpO2 error, test − reference (%)". */
  public String errorTitle() {
    return rounding().titled(about("error, test − reference"));
  }

  /** The quantity's name and then these words, where the quantity is known. */
  public String about(String words) {
    return isKnown(evidence().test())
        ? evidence().test().label() + " " + words
        : Character.toUpperCase(words.charAt(0)) + words.substring(1);
  }

  private static String title(Quantity quantity, Device device) {
    String name = isKnown(quantity) ? quantity.label() + ", " + device.label() : device.label();
    return name.endsWith(Format.titled("", quantity.unit()).strip())
        ? name
        : Format.titled(name, quantity.unit());
  }

  /** A column of a table that names no quantity has only its own name. */
  private static boolean isKnown(Quantity quantity) {
    return !quantity.id().equals("value");
  }
}

package concord.report.internal.plot;

import concord.agreement.Agreement;
import concord.agreement.Pairs;
import concord.agreement.Subset;
import concord.analysis.internal.statistics.Evidence;
import concord.analysis.internal.statistics.Grouping;
import concord.common.internal.text.Format;
import concord.report.internal.chart.Axis;
import concord.report.internal.chart.Chart;
import concord.report.internal.chart.Panels;
import concord.report.internal.chart.Scatter;
import concord.report.internal.chart.Stroke;
import concord.report.internal.content.Part;
import concord.report.internal.document.Figure;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** Each pair's error against its reference: pooled, and in panels that all have the same axes. */
public final class ErrorPlots {
  /** With more subjects than this, a panel for each would be read by nobody. */
  public static final int MAX_SUBJECTS = 200;

  private static final int SUBJECTS_IN_A_ROW = 4;
  private static final int SUBJECTS_IN_A_FIGURE = 12;

  private final PlottedPairs plotted;
  private final Part part;
  private final DoubleSummaryStatistics references;
  private final DoubleSummaryStatistics errors;

  public ErrorPlots(PlottedPairs plotted) {
    this.plotted = plotted;
    this.part = plotted.part();
    Pairs pairs = part.evidence().pairs();
    this.references = Scatter.extent(pairs.size(), pairs::reference);
    this.errors = Scatter.extent(pairs.size(), pairs::difference);
    errors.accept(0);
    part.findings()
        .headline()
        .agreement()
        .headline()
        .ifPresent(limits -> DoubleStream.of(limits.loaLower(), limits.loaUpper()).forEach(errors));
  }

  public Figure pooled() {
    Pairs pairs = part.evidence().pairs();
    Agreement headline = part.findings().headline().agreement();
    Chart chart =
        new Chart(
            "Error against the reference",
            PlottedPairs.WIDE,
            400,
            PlottedPairs.MARGIN,
            Axis.covering(part.referenceTitle(), references, 8),
            Axis.covering(part.errorTitle(), errors, 7));
    plotted.draw(chart, pairs, pairs::reference, pairs::difference);
    headline.headline().ifPresent(limits -> PlottedPairs.drawLevels(chart, limits));
    Stroke fitted = new Stroke(part.test().colour(), "");
    headline
        .mixedRegression()
        .ifPresentOrElse(
            line -> chart.straight(line.intercept(), line.slope() - 1, fitted, "Mixed-model line"),
            () ->
                headline
                    .leastSquares()
                    .ifPresent(
                        line ->
                            chart.straight(
                                line.intercept(), line.slope() - 1, fitted, "Least-squares line")));
    return plotted.figure(
        "error-by-reference",
        chart.svg(),
        "Error of "
            + part.test().label()
            + " against the reference, for all pairs."
            + PlottedPairs.LARGER_DOTS);
  }

  /** Empty unless some subjects have a skin tone. */
  public Optional<Figure> bySkinTone() {
    Map<String, Evidence> groups = Grouping.MONK.split(part.evidence());
    List<Chart> panels =
        groups.entrySet().stream()
            .map(
                group ->
                    panel(
                        "Monk %s, %s"
                            .formatted(
                                group.getKey(),
                                Format.count(
                                    group.getValue().pairs().subjects().size(), "subject")),
                        group.getValue().pairs(),
                        groups.size(),
                        260))
            .toList();
    return panels.isEmpty()
        ? Optional.empty()
        : Optional.of(
            plotted.figure(
                "error-by-skin-tone",
                grid("Error by skin tone", panels.size(), panels),
                "Error of " + part.test().label() + " in each group of Monk skin tones."));
  }

  /** Empty for one subject, for too many, and where no subject has a second pair. */
  public List<Figure> bySubject() {
    Pairs pairs = part.evidence().pairs();
    int count = pairs.subjects().size();
    if (count < 2 || count > MAX_SUBJECTS || !pairs.hasRepeats()) {
      return List.of();
    }
    List<Chart> panels =
        pairs.bySubject().stream()
            .map(own -> panel(own.subjects().get(0), own, SUBJECTS_IN_A_ROW, 170))
            .toList();
    List<Figure> figures = new ArrayList<>();
    for (int from = 0; from < count; from += SUBJECTS_IN_A_FIGURE) {
      int to = Math.min(count, from + SUBJECTS_IN_A_FIGURE);
      figures.add(
          plotted.figure(
              "error-of-subjects-%d-to-%d".formatted(from + 1, to),
              grid("Error by subject", SUBJECTS_IN_A_ROW, panels.subList(from, to)),
              "Error of %s for each subject, from %s to %s."
                  .formatted(
                      part.test().label(),
                      pairs.subjects().get(from),
                      pairs.subjects().get(to - 1))));
    }
    return figures;
  }

  private Chart panel(String heading, Pairs pairs, int columns, int height) {
    Chart chart =
        new Chart(
            heading,
            (PlottedPairs.WIDE - Panels.TITLE_ROOM) / columns,
            height,
            8,
            Axis.covering("", references, 4),
            Axis.covering("", errors, 4));
    chart.heading(heading);
    plotted.draw(chart, pairs, pairs::reference, pairs::difference);
    chart.straight(0, 0, Stroke.GUIDE, "No error");
    Pairs judged = pairs.where(pair -> part.findings().headline().covers(pairs.reference(pair)));
    if (judged.size() > 0) {
      chart.straight(Subset.of(judged).bias(), 0, Stroke.ESTIMATE, "Bias in the panel");
    }
    return chart;
  }

  private String grid(String description, int columns, List<Chart> panels) {
    return Panels.grid(description, columns, panels, part.referenceTitle(), part.errorTitle());
  }
}

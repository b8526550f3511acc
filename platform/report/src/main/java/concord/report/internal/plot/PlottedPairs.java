package concord.report.internal.plot;

import concord.agreement.Limits;
import concord.agreement.Pairs;
import concord.analysis.internal.findings.Findings;
import concord.analysis.internal.statistics.Evidence;
import concord.analysis.internal.statistics.Grouping;
import concord.common.internal.text.Format;
import concord.report.internal.chart.Chart;
import concord.report.internal.chart.Marker;
import concord.report.internal.chart.Scatter;
import concord.report.internal.chart.Stroke;
import concord.report.internal.chart.Svg;
import concord.report.internal.content.Part;
import concord.report.internal.document.Figure;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One device's pairs, with what all their figures share: the markers, and the table of values. */
public final class PlottedPairs {
  static final int WIDE = 860;
  static final int NARROW = 430;
  static final int MARGIN = 14;
  static final String OUTLIER = "Over " + Findings.Headline.OUTLIER_SDS + " SD from the bias";
  static final String LARGER_DOTS = " A larger dot holds more pairs.";

  private final Part part;
  private final Optional<Predicate<String>> listed;
  private final Optional<Figure.Data> data;

  /** {@code listed} are the subjects whose values the reader may have; empty if nobody's. */
  public PlottedPairs(Part part, Optional<Predicate<String>> listed) {
    this.part = part;
    this.listed = listed;
    this.data = listed.map(this::table);
  }

  public Part part() {
    return part;
  }

  /** Whether a figure may give values that do not say whose they are. */
  boolean listsEveryone() {
    return listed
        .filter(subjects -> part.evidence().pairs().subjects().stream().allMatch(subjects))
        .isPresent();
  }

  boolean lists(String subject) {
    return listed.filter(subjects -> subjects.test(subject)).isPresent();
  }

  /** A figure whose data is the table of all pairs. */
  Figure figure(String name, String svg, String caption) {
    return figure(name, svg, caption, data);
  }

  Figure figure(String name, String svg, String caption, Optional<Figure.Data> own) {
    return new Figure(part.figureName(name), svg, caption, own);
  }

  /**
   * Draws some of the pairs in the device's colour. Outliers, and pairs that the headline leaves
   * out, look different.
   */
  void draw(Chart chart, Pairs pairs, IntToDoubleFunction across, IntToDoubleFunction up) {
    Scatter scatter = new Scatter(pairs.size(), across, up);
    IntPredicate judged = pair -> isJudged(pairs, pair);
    IntPredicate outlier = pair -> isOutlier(pairs, pair);
    scatter.draw(
        chart, judged.and(outlier.negate()), Marker.DOT, part.test().colour(), part.test().label());
    scatter.draw(
        chart, judged.negate(), Marker.DIAMOND, Svg.MUTED, "Outside the range of the criteria");
    scatter.draw(chart, outlier, Marker.OUTLIER, part.test().colour(), OUTLIER);
  }

  /** The headline's bias and limits. */
  static void drawLevels(Chart chart, Limits limits) {
    chart.straight(limits.bias(), 0, Stroke.ESTIMATE, "Bias");
    chart.straight(limits.loaLower(), 0, Stroke.LIMIT, "95 % limits of agreement");
    chart.straight(limits.loaUpper(), 0, Stroke.LIMIT, "95 % limits of agreement");
  }

  private boolean isJudged(Pairs pairs, int pair) {
    return part.findings().headline().covers(pairs.reference(pair));
  }

  private boolean isOutlier(Pairs pairs, int pair) {
    return part.findings().headline().isOutlier(pairs, pair);
  }

  private Figure.Data table(Predicate<String> subjects) {
    Evidence evidence = part.evidence();
    Pairs pairs = evidence.pairs();
    IntFunction<String> subject = pair -> pairs.subjects().get(pairs.subject(pair));
    int[] rows =
        IntStream.range(0, pairs.size())
            .filter(pair -> subjects.test(subject.apply(pair)))
            .toArray();
    List<String> attributes =
        part.findings().groupings().stream().map(Grouping::attribute).distinct().toList();
    return new Figure.Data(
        Stream.concat(
                Stream.of(
                    "subject",
                    Format.titled("reference", evidence.reference().unit()),
                    Format.titled("test", evidence.test().unit()),
                    "shown_as"),
                attributes.stream())
            .toList(),
        rows.length,
        row -> {
          int pair = rows[row];
          List<String> cells =
              new ArrayList<>(
                  List.of(
                      subject.apply(pair),
                      Format.plain(pairs.reference(pair)),
                      Format.plain(pairs.test(pair)),
                      isOutlier(pairs, pair)
                          ? "outlier"
                          : isJudged(pairs, pair) ? "" : "outside the range"));
          attributes.forEach(name -> cells.add(evidence.attributes().of(name, pair).orElse("")));
          return cells;
        });
  }
}

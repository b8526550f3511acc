package concord.report.internal.page;

import static java.util.stream.Collectors.joining;

import concord.analysis.internal.bench.Characterization;
import concord.analysis.internal.bench.Drift;
import concord.analysis.internal.bench.Plateau;
import concord.analysis.internal.bench.Step;
import concord.analysis.internal.bench.Sweep;
import concord.analysis.internal.criteria.Assessment;
import concord.api.CalibrationPoint;
import concord.common.internal.text.Format;
import concord.report.internal.chart.Axis;
import concord.report.internal.chart.Chart;
import concord.report.internal.chart.Marker;
import concord.report.internal.chart.Svg;
import concord.report.internal.document.Document;
import concord.report.internal.document.Section;
import concord.report.internal.document.Table;
import concord.report.internal.json.PrintedJson;
import concord.report.internal.plot.TrendPlot;
import concord.report.internal.text.PlainText;
import concord.report.internal.text.VerdictTables;
import concord.study.internal.state.Run;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The figures of {@code characterize} as tables, as JSON and as a page. */
public final class BenchReport {
  private final Characterization found;
  private final Sweep sweep;
  private final String unit;

  /** Scripts depend on its keys. */
  record Json(
      String channel,
      String recording,
      int run,
      String unit,
      String levelUnit,
      boolean simulated,
      List<Plateau> plateaus,
      List<Step> steps,
      double responseRisingS,
      double responseFallingS,
      double noise,
      double noiseInGas,
      double resolution,
      List<Characterization.Precision> precision,
      List<Characterization.Offset> hysteresis,
      @Nullable Drift drift,
      List<Characterization.Offset> difference,
      List<Assessment> criteria,
      List<String> warnings) {}

  public BenchReport(Characterization found) {
    this.found = found;
    this.sweep = found.sweep();
    this.unit = sweep.quantity().unit();
  }

  private String heading() {
    return sweep.name() + " on the bench, in " + sweep.series().run().manifest().id();
  }

  public String json() {
    Run run = sweep.series().run();
    return PrintedJson.json(
        new Json(
            sweep.name(),
            run.manifest().id(),
            run.summary().processing().number(),
            unit,
            sweep.levelUnit(),
            run.simulated(),
            sweep.plateaus(),
            found.steps(),
            found.responseSeconds(true),
            found.responseSeconds(false),
            found.typical(Characterization.Precision::noise),
            found.typical(Characterization.Precision::noiseInGas),
            found.typical(Characterization.Precision::resolution),
            found.precision(),
            found.hysteresis(),
            found.drift().orElse(null),
            found.difference(),
            found.assessments(),
            found.warnings()));
  }

  public PlainText text() {
    PlainText text =
        new PlainText()
            .line(heading() + (sweep.series().run().simulated() ? " (SIMULATED data)" : ""));
    List.of(plateaus(), steps(), hysteresis(), difference(), summary()).forEach(text::table);
    return text.criteria(found.assessments());
  }

  public Document document(Document.Imprint imprint) {
    Run run = sweep.series().run();
    List<Section.Headline> headlines =
        summary().rows().stream()
            .filter(row -> !row.get(1).equals("-"))
            .limit(4)
            .map(row -> new Section.Headline(row.get(0), row.get(1)))
            .toList();
    Document document =
        new Document(
            new Document.Masthead(
                imprint,
                sweep.name() + " on the bench",
                Format.count(sweep.plateaus().size(), "plateau"),
                run.simulated(),
                ""),
            false);
    document.opening().headlines(headlines).warnings(found.warnings());
    document
        .section("Plateaus")
        .figure(
            "sweep",
            course(),
            "The good values, with each plateau's mean drawn over the values that make it.")
        .table(plateaus());
    if (sweep.curve().size() >= 2) {
      document
          .section("Calibration curve")
          .figure("curve", curve(), "The settled value at each level.")
          .table(hysteresis())
          .table(difference());
    }
    document.section("Response").table(steps());
    Section figures = document.section("Summary").table(summary());
    found
        .assessments()
        .forEach(
            assessment ->
                figures
                    .table(VerdictTables.all(assessment))
                    .note("Source: " + assessment.source() + "."));
    document
        .section("Methods")
        .text(
            "A plateau is the last quarter of the time at a level, and has settled if it moves by less than 5 % of the step before it, or by no more than noise explains. Response time runs from 10 to 90 % of the change between plateaus, and includes that of the gas supply. "
                + "Noise is the SD of single values about a straight line. Resolution is the change of gas by which two single values differ only 5 times in 100: 2.77 times the noise, over the local slope of the curve.");
    document
        .section("Provenance")
        .note(
            "Recording %s, run %d of %s, by %s with %s. The run's SHA-256 is %s."
                .formatted(
                    run.manifest().id(),
                    run.summary().processing().number(),
                    run.device(),
                    run.summary().processing().plugin(),
                    run.summary().processing().describedInALine(),
                    run.summary().sha256()));
    return document;
  }

  private Table summary() {
    Table table =
        Table.of("summary", "lr", "Figure", "Value")
            .row("Response, rising", with(found.responseSeconds(true), "s"))
            .row("Response, falling", with(found.responseSeconds(false), "s"))
            .row(
                "Resolution",
                with(found.typical(Characterization.Precision::resolution), sweep.levelUnit()))
            .row("Noise", with(found.typical(Characterization.Precision::noise), unit))
            .row(
                "Noise as gas",
                with(found.typical(Characterization.Precision::noiseInGas), sweep.levelUnit()));
    found
        .drift()
        .ifPresent(
            drift ->
                table.row(
                    "Drift in " + Format.digits(drift.hours(), 3) + " h",
                    with(drift.change(), unit)
                        + (Double.isNaN(drift.percent())
                            ? ""
                            : " (" + with(drift.percent(), "%") + ")")));
    return table;
  }

  private Table plateaus() {
    Table table =
        Table.of(
            "plateaus",
            "rrrrrl",
            level("Level"),
            Format.titled("Value", unit),
            "Values",
            "Noise",
            level("Resolution"),
            "");
    for (Plateau plateau : sweep.plateaus()) {
      table.row(
          gas(plateau.level()),
          digits(plateau.value(), 5),
          Format.number(plateau.n()),
          digits(plateau.noise(), 2),
          plateau.settled()
              ? digits(found.precision().get(sweep.settled().indexOf(plateau)).resolution(), 2)
              : "-",
          plateau.settled() ? "" : "not settled");
    }
    return table;
  }

  private Table steps() {
    Table table =
        Table.of("steps", "lrrl", "Step", Format.titled("Change", unit), "10-90 % (s)", "");
    found
        .steps()
        .forEach(
            step ->
                table.row(
                    sweep.hasLevels()
                        ? gas(step.fromLevel()) + " to " + gas(step.toLevel())
                        : step.rising() ? "rising" : "falling",
                    digits(step.change(), 4),
                    digits(step.responseSeconds(), 3),
                    step.whyNot()));
    return table;
  }

  private Table hysteresis() {
    return offsets("hysteresis", "Falling minus rising", found.hysteresis());
  }

  private Table difference() {
    return offsets("difference", "Second sweep minus this one", found.difference());
  }

  private Table offsets(String id, String title, List<Characterization.Offset> offsets) {
    Table table =
        Table.of(
            id, "rrrr", level("Level"), Format.titled(title, unit), "Per cent", level("As gas"));
    offsets.forEach(
        offset ->
            table.row(
                gas(offset.level()),
                digits(offset.difference(), 3),
                digits(offset.percent(), 2),
                digits(offset.inGas(), 2)));
    return table;
  }

  private String course() {
    List<TrendPlot.Line> lines =
        List.of(new TrendPlot.Line(sweep.name(), sweep.track(), Chart.COLOURS.get(0), 1.2));
    TrendPlot plot = new TrendPlot(lines, true);
    Chart chart = plot.chart(sweep.quantity(), lines, List.of(), List.of());
    for (Plateau plateau : sweep.plateaus()) {
      double y = chart.y(plateau.value());
      chart.path(
          "M"
              + Svg.point(chart.x(plot.place(plateau.from())), y)
              + "L"
              + Svg.point(chart.x(plot.place(plateau.to())), y),
          plateau.settled() ? Chart.COLOURS.get(1) : Svg.MUTED,
          3.5);
    }
    chart.legend().line("Settled plateau", Chart.COLOURS.get(1), 3.5);
    if (sweep.settled().size() < sweep.plateaus().size()) {
      chart.legend().line("Not settled", Svg.MUTED, 3.5);
    }
    return chart.svg();
  }

  private String curve() {
    List<Sweep> sweeps = Stream.concat(Stream.of(sweep), found.other().stream()).toList();
    List<CalibrationPoint> all = sweeps.stream().flatMap(one -> one.curve().stream()).toList();
    Chart chart =
        new Chart(
            "Calibration curve",
            860,
            340,
            14,
            Axis.covering(
                level("Level"),
                all.stream().mapToDouble(CalibrationPoint::reference).summaryStatistics(),
                8),
            Axis.covering(
                Format.titled(sweep.quantity().label(), unit),
                all.stream().mapToDouble(CalibrationPoint::raw).summaryStatistics(),
                6));
    for (int at = 0; at < sweeps.size(); at++) {
      Marker marker = at == 0 ? Marker.DOT : Marker.DIAMOND;
      String colour = Chart.COLOURS.get(at);
      List<CalibrationPoint> curve = sweeps.get(at).curve();
      chart.path(
          curve.stream()
              .map(point -> Svg.point(chart.x(point.reference()), chart.y(point.raw())))
              .collect(joining("L", curve.isEmpty() ? "" : "M", "")),
          colour,
          1);
      curve.forEach(
          point ->
              chart.marker(marker, chart.x(point.reference()), chart.y(point.raw()), 4.5, colour));
      chart.legend().marker(at == 0 ? "This sweep" : "Second sweep", marker, colour);
    }
    return chart.svg();
  }

  private String level(String what) {
    return Format.titled(what, sweep.levelUnit());
  }

  private static String with(double value, String ucum) {
    return Double.isFinite(value) ? (digits(value, 3) + " " + Format.unit(ucum)).strip() : "-";
  }

  private static String digits(double value, int digits) {
    return Double.isFinite(value) ? Format.digits(value, digits) : "-";
  }

  /** An analyser's zero is never quite zero. */
  private static String gas(double level) {
    return digits(Math.rint(level * 100) / 100, 4);
  }
}

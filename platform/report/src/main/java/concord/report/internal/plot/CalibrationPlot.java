package concord.report.internal.plot;

import concord.analysis.internal.calibration.CalibrationFit;
import concord.api.CalibrationPoint;
import concord.api.Quantity;
import concord.common.internal.text.Format;
import concord.report.internal.chart.Axis;
import concord.report.internal.chart.Chart;
import concord.report.internal.chart.Marker;
import concord.report.internal.chart.Panels;
import concord.report.internal.chart.Svg;
import concord.report.internal.document.Document;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/** A calibration's points and curve, above their errors. */
public final class CalibrationPlot {
  private static final int WIDTH = 860;
  private static final int CURVE_HEIGHT = 400;
  private static final int ERROR_HEIGHT = 250;
  private static final int CURVE_STEPS = 200;

  private CalibrationPlot() {}

  /** As an SVG file, or else as a page that holds it. */
  public static String of(CalibrationFit fit, boolean simulated, boolean bare) {
    String title =
        (simulated ? "SIMULATED: " : "")
            + "Calibration of "
            + fit.calibrator().calibrated().name()
            + ", model "
            + fit.model().id();
    Quantity quantity = fit.calibrator().calibrated().quantity();
    Axis across =
        Axis.covering(
            Format.titled("Reference " + quantity.label(), quantity.unit()),
            fit.points().stream().mapToDouble(CalibrationPoint::reference).summaryStatistics(),
            8);
    String svg = Panels.stacked(title, List.of(curve(fit, across), errors(fit, across)));
    return Document.FIRST_LINE + (bare ? svg + "\n" : Svg.page(title, svg));
  }

  private static Chart curve(CalibrationFit fit, Axis across) {
    Quantity raw = fit.calibrator().raw().quantity();
    Axis up =
        Axis.covering(
            Format.titled(raw.label(), raw.unit()),
            fit.points().stream().mapToDouble(CalibrationPoint::raw).summaryStatistics(),
            6);
    Chart chart = new Chart("Points and curve", WIDTH, CURVE_HEIGHT, 14, across, up);
    fit.points()
        .forEach(
            point ->
                chart.marker(
                    Marker.DOT,
                    chart.x(point.reference()),
                    chart.y(point.raw()),
                    radius(fit),
                    Chart.COLOURS.get(0)));
    StringBuilder line = new StringBuilder();
    for (int step = 0; step <= CURVE_STEPS; step++) {
      double rawValue = up.low() + (up.high() - up.low()) * step / CURVE_STEPS;
      double value = fit.curve().value(rawValue, Map.of());
      if (value >= across.low() && value <= across.high()) {
        line.append(line.isEmpty() ? "M" : "L")
            .append(Svg.point(chart.x(value), chart.y(rawValue)));
      }
    }
    chart.path(line, Svg.INK, 1.5);
    chart.legend().line("Points", Chart.COLOURS.get(0), 8);
    chart.legend().line(fit.model().formula(), Svg.INK, 1.5);
    return chart;
  }

  private static Chart errors(CalibrationFit fit, Axis across) {
    List<CalibrationFit.LevelFit> inner =
        fit.levels().subList(1, fit.levels().size() - 1).stream()
            .filter(level -> Double.isFinite(level.heldOut()))
            .toList();
    DoubleSummaryStatistics all =
        DoubleStream.concat(
                fit.points().stream().mapToDouble(fit::error),
                inner.stream().mapToDouble(CalibrationFit.LevelFit::heldOut))
            .summaryStatistics();
    all.accept(0);
    Chart chart =
        new Chart(
            "Errors",
            WIDTH,
            ERROR_HEIGHT,
            14,
            across,
            Axis.covering(
                Format.titled("Error", fit.calibrator().calibrated().quantity().unit()), all, 5));
    chart.path(
        "M"
            + Svg.point(chart.x(across.low()), chart.y(0))
            + "L"
            + Svg.point(chart.x(across.high()), chart.y(0)),
        Svg.INK,
        1);
    fit.points()
        .forEach(
            point ->
                chart.marker(
                    Marker.DOT,
                    chart.x(point.reference()),
                    chart.y(fit.error(point)),
                    radius(fit),
                    Chart.COLOURS.get(0)));
    inner.forEach(
        level ->
            chart.path(
                "M"
                    + Svg.point(chart.x(level.level().reference()) - 7, chart.y(level.heldOut()))
                    + "h14",
                Chart.COLOURS.get(1),
                2.5));
    chart.legend().line("Residual", Chart.COLOURS.get(0), 8);
    chart
        .legend()
        .line("Mean error of a level that was left out of the fit", Chart.COLOURS.get(1), 2.5);
    return chart;
  }

  private static double radius(CalibrationFit fit) {
    return fit.points().size() < 200 ? 3.5 : 2;
  }
}

package concord.report.internal.text;

import concord.analysis.internal.calibration.CalibrationFit;
import concord.api.Range;
import concord.common.internal.text.Format;
import concord.report.internal.document.Table;
import concord.study.internal.config.CalibrationFile;
import java.util.List;
import java.util.Locale;

/** A calibration's fit as plain text. */
public final class CalibrationText {
  private static final int MAX_LEVELS_BESIDE_SUBJECTS = 20;

  private CalibrationText() {}

  public static PlainText of(CalibrationFit fit, CalibrationFile file) {
    String unit = Format.unit(fit.calibrator().calibrated().quantity().unit());
    Range range = fit.calibration().reference();
    PlainText text =
        new PlainText()
            .line(
                "Model %s, from %s at %s%s"
                    .formatted(
                        fit.model().id(),
                        Format.count(fit.points().size(), "point"),
                        Format.count(fit.levels().size(), "level"),
                        file.simulated() ? " (SIMULATED data)" : ""))
            .line("  " + fit.model().formula())
            .columns(
                "lr",
                fit.calibration().parameters().entrySet().stream()
                    .map(one -> List.of(one.getKey(), Format.digits(one.getValue(), 6)))
                    .toList());
    if (fit.subjectsOut().isEmpty() || fit.levels().size() <= MAX_LEVELS_BESIDE_SUBJECTS) {
      text.line("\n" + Format.titled("Mean error at each level, calibrated minus reference", unit))
          .columns(levels(fit));
    }
    fit.subjectsOut()
        .ifPresent(
            found ->
                text.line(
                        "\n"
                            + Format.titled(
                                "Error of each subject under a curve fitted to the others", unit))
                    .columns(subjects(found)));
    text.line("\nResidual RMS: " + error(fit.residualRms()) + " " + unit)
        .line(
            "Leave-one-level-out RMS: "
                + (Double.isFinite(fit.heldOutRms())
                    ? error(fit.heldOutRms())
                        + " "
                        + unit
                        + ", without the lowest and highest level"
                    : "not known"));
    fit.subjectsOut()
        .ifPresent(
            found ->
                text.line(
                    "Leave-one-subject-out RMS: %s %s, with a bias of %s. This is what a new subject can expect"
                        .formatted(error(found.rms()), unit, error(found.bias()))));
    return text.line(
        "Range: %s to %s %s%s"
            .formatted(
                Format.digits(range.low(), 5),
                Format.digits(range.high(), 5),
                unit,
                file.expiry().map(expiry -> ", until " + expiry).orElse("")));
  }

  private static Table subjects(CalibrationFit.SubjectsOut found) {
    Table table = Table.of("subjects", "lrrr", "subject", "points", "bias", "RMS");
    found
        .subjects()
        .forEach(
            (code, errors) ->
                table.row(
                    code, Format.number(errors.n()), error(errors.bias()), error(errors.rms())));
    return table;
  }

  private static Table levels(CalibrationFit fit) {
    Table table =
        Table.of(
            "levels",
            "rrrrr",
            "reference",
            "points",
            fit.calibrator().raw().name(),
            "residual",
            "left out");
    for (CalibrationFit.LevelFit level : fit.levels()) {
      table.row(
          Format.digits(level.level().reference(), 5),
          Format.number(level.level().points().size()),
          Format.digits(level.level().raw(), 5),
          error(level.residual()),
          error(level.heldOut()));
    }
    return table;
  }

  private static String error(double value) {
    return Double.isFinite(value) ? String.format(Locale.ROOT, "%.3f", value) : "-";
  }
}

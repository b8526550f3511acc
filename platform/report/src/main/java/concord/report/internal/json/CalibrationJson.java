package concord.report.internal.json;

import concord.analysis.internal.calibration.CalibrationFit;
import concord.api.Quantity;
import concord.study.internal.config.CalibrationFile;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The output of {@code calibrate --json}. Scripts depend on its keys. */
public record CalibrationJson(
    String driver,
    String model,
    Map<String, Double> parameters,
    String unit,
    boolean simulated,
    int points,
    int levels,
    List<String> correctsFor,
    double residualRms,
    double leaveOneLevelOutRms,
    Optional<CalibrationFit.SubjectsOut> leaveOneSubjectOut,
    Map<String, String> settings,
    List<String> warnings) {
  public static String of(CalibrationFit fit, CalibrationFile file) {
    return PrintedJson.json(
        new CalibrationJson(
            file.driver(),
            fit.model().id(),
            fit.calibration().parameters(),
            fit.calibrator().calibrated().quantity().unit(),
            file.simulated(),
            fit.points().size(),
            fit.levels().size(),
            fit.curve().correctsFor().stream().map(Quantity::id).sorted().toList(),
            fit.residualRms(),
            fit.heldOutRms(),
            fit.subjectsOut(),
            file.origin().settings(),
            fit.warnings()));
  }
}

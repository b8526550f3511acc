package concord.client.internal.demo;

import concord.analysis.internal.calibration.CalibrationFit;
import concord.analysis.internal.calibration.CalibrationFitter;
import concord.analysis.internal.calibration.CalibrationPoints;
import concord.capture.internal.simulation.SimulatedSweep;
import concord.client.device.DriverSettings;
import concord.client.internal.mapping.CapturePlans;
import concord.client.internal.runtime.StudyContext;
import concord.common.internal.io.Disk;
import concord.report.internal.plot.CalibrationPlot;
import concord.study.internal.config.Binding;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/** Calibrates one of the demo's sensors on its simulator. */
public final class DemoCalibration {
  /** Longer than a real one, so that a rehearsal in the demo finds it in force. */
  private static final Duration VALID_FOR = Duration.ofDays(30);

  private DemoCalibration() {}

  /** Writes the points, the calibration and its plot into the study's folder. */
  public static void write(DemoPlan.Sweep sweep, Instant made, StudyContext context)
      throws IOException {
    context.notices().info("Calibrating " + sweep.driver() + " on a simulated gas sweep...");
    Binding sensor = CapturePlans.binding(DriverSettings.of(sweep.driver()), context.plugins());
    CalibrationFitter fitter = new CalibrationFitter(sensor.driver(), context.notices());
    CalibrationPoints points =
        CalibrationPoints.of(
                SimulatedSweep.points(
                    sensor, fitter.calibrator(), sweep.levels(), made.atZone(context.zone())),
                true)
            .derivedWith(fitter.calibrator(), sensor.settings().asText());
    CalibrationFit fit = fitter.fit(points, Optional.empty());
    Path folder = context.study().folder();
    Disk.publish(folder.resolve(sweep.name() + ".csv"), points.csv());
    Disk.publish(
        folder.resolve(sweep.name() + ".toml"),
        fit.toml(fit.file(sweep.driver(), made, Optional.of(VALID_FOR))));
    Disk.publish(folder.resolve(sweep.name() + ".svg"), CalibrationPlot.of(fit, true, true));
  }
}

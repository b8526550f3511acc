package concord.app.internal.cli;

import concord.analysis.internal.bench.BenchPlan;
import concord.analysis.internal.bench.Characterization;
import concord.analysis.internal.bench.Characterizer;
import concord.analysis.internal.bench.Sweep;
import concord.analysis.internal.calibration.CalibrationFit;
import concord.analysis.internal.calibration.CalibrationFitter;
import concord.analysis.internal.calibration.CalibrationPoints;
import concord.analysis.internal.criteria.Criteria;
import concord.api.Calibrator;
import concord.common.internal.message.RefusedException;
import concord.common.internal.text.Format;
import concord.exchange.internal.export.Exports;
import concord.report.internal.document.Table;
import concord.report.internal.page.BenchReport;
import concord.signal.table.TableReader;
import concord.study.internal.config.CalibrationFile;
import concord.study.internal.folder.StudyFolder;
import concord.study.internal.plugin.InstalledDriver;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "characterize",
    description =
        "Find a sensor's plateaus, response time, noise, resolution, hysteresis and drift in a bench recording.",
    sortOptions = false,
    footer = {
      "",
      "The levels come from the protocol's phases, from --reference, or from --levels. Without any, the steps are still found."
    })
final class CharacterizeCommand implements Action {
  private static final String POINTS_HEADER = "raw,reference";

  @Option(
      names = {"--channel", "--test"},
      required = true,
      paramLabel = "DEVICE.CHANNEL",
      description = "Such as o2.lifetime.")
  private String channel;

  @Mixin private RecordingOptions which = new RecordingOptions();

  @Option(
      names = "--reference",
      paramLabel = "DEVICE.CHANNEL",
      description = "A gas analyser that was recorded beside it.")
  private @Nullable String reference;

  @Option(
      names = "--levels",
      paramLabel = "MMHG",
      split = ",",
      description = "The level of each plateau in turn.")
  private List<Double> levels = new ArrayList<>();

  @Option(
      names = "--pressure",
      paramLabel = "MMHG",
      description = "The levels are per cent of this total pressure, such as 760.")
  private @Nullable Double pressure;

  @Option(
      names = "--against",
      paramLabel = "RECORDING",
      description = "A second sweep, whose difference from this one is wanted.")
  private @Nullable String otherRecording;

  @Option(
      names = "--against-channel",
      paramLabel = "DEVICE.CHANNEL",
      description = "The second sweep's channel, such as another film's.")
  private @Nullable String otherChannel;

  @Option(
      names = "--period",
      paramLabel = "TIME",
      description = "Of a calibration, over which drift is judged; 12h by default.")
  private Duration period = Duration.ofHours(12);

  @Option(
      names = "--criteria",
      paramLabel = "NAME",
      split = ",",
      description =
          "tcco2-drift is always shown. If one that is named is not met, the exit status is 1.")
  private List<String> criteria = new ArrayList<>();

  @Option(
      names = "--points",
      paramLabel = "FILE",
      description = "Write the settled values as a table for 'concord calibrate'.")
  private @Nullable Path pointsFile;

  @Option(
      names = "--calibration",
      paramLabel = "FILE",
      description = "Fit the driver's usual model to them, and write the calibration.")
  private @Nullable Path calibrationFile;

  @Mixin private ReportOptions output = new ReportOptions();

  @Override
  public void run(Environment environment) throws IOException {
    output.check();
    if ((reference != null && !levels.isEmpty())
        || !levels.stream().allMatch(Double::isFinite)
        || (pressure != null && !(pressure > 0 && pressure < 1e5))) {
      throw new WrongUsage(
          "Give --reference or --levels, not both. Levels are numbers, and --pressure is in mmHg.");
    }
    OutputFiles.check(
        pointsFile, "table of points", POINTS_HEADER, TableReader.SIMULATED + "\n" + POINTS_HEADER);
    StudyFolder study = environment.study();
    List<Criteria> sets = new ArrayList<>();
    for (String name : criteria.isEmpty() ? List.of("tcco2-drift") : criteria) {
      sets.add(Criteria.named(name, study.folder()));
    }
    Characterizer bench = new Characterizer(study, environment.terminal());
    Characterization found =
        bench.characterize(
            new BenchPlan(
                channel,
                which.in(study).id(),
                Optional.ofNullable(reference),
                levels,
                Optional.ofNullable(pressure),
                Optional.ofNullable(otherRecording),
                Optional.ofNullable(otherChannel),
                period,
                sets));
    BenchReport report = new BenchReport(found);
    Map<Path, String> files =
        output.files(
            () ->
                report.document(
                    environment.imprint(study.config().title(), study.config().zone())));
    if (pointsFile != null) {
      files.put(pointsFile, bench.points(found.sweep()).csv());
    }
    if (calibrationFile != null) {
      String calibration = calibration(bench, found.sweep(), environment);
      OutputFiles.checkCalibration(calibrationFile, calibration);
      files.put(calibrationFile, calibration);
    }
    Exports.publish(study, "characterization", files);
    found.warnings().forEach(environment.terminal()::warn);
    if (output.json()) {
      environment.printJson(report.json());
    } else {
      environment.println(
          report.heading() + (found.sweep().series().run().simulated() ? " (SIMULATED data)" : ""));
      for (Table table : report.tables()) {
        OutcomeText.print(table, environment);
      }
      OutcomeText.print(found.assessments(), environment);
    }
    ReportOptions.announce(files.keySet(), environment.terminal());
    StatisticOptions.requireMet(criteria.isEmpty() ? List.of() : found.assessments());
  }

  private static String calibration(Characterizer bench, Sweep sweep, Environment environment)
      throws IOException {
    InstalledDriver driver =
        environment.plugins().driver(sweep.series().run().summary().processing().driver());
    CalibrationFitter calibrating = new CalibrationFitter(driver, environment.terminal());
    Calibrator calibrator = calibrating.calibrator();
    if (!sweep.name().equals(sweep.series().run().device() + "." + calibrator.raw().name())
        || !sweep.levelUnit().equals(calibrator.calibrated().quantity().unit())) {
      throw new RefusedException(
          "A calibration is made from the channel %s, at levels in %s."
              .formatted(
                  calibrator.raw().name(), Format.unit(calibrator.calibrated().quantity().unit())));
    }
    CalibrationPoints points = bench.points(sweep);
    CalibrationFit fit = calibrating.fit(points.all(), Optional.empty());
    fit.warnings().forEach(environment.terminal()::warn);
    environment
        .terminal()
        .info(
            "The model %s leaves %s RMS, and misses levels that it has not seen by %s."
                .formatted(
                    fit.model().id(),
                    Format.digits(fit.residualRms(), 3),
                    Double.isFinite(fit.heldOutRms())
                        ? Format.digits(fit.heldOutRms(), 3)
                        : "an unknown amount"));
    return fit.toml(
        new CalibrationFile(
            driver.id(),
            fit.calibration(),
            sweep.series().last().truncatedTo(ChronoUnit.SECONDS),
            calibrator.validFor(),
            points.simulated()));
  }
}

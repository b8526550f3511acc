package concord.app.internal.cli;

import concord.analysis.internal.calibration.CalibrationFit;
import concord.analysis.internal.calibration.CalibrationFitter;
import concord.analysis.internal.calibration.CalibrationPoints;
import concord.analysis.internal.comparison.Comparer;
import concord.analysis.internal.comparison.ComparisonResult;
import concord.app.internal.console.ConsoleOptions;
import concord.capture.internal.live.LivePlan;
import concord.capture.internal.live.RecordingController;
import concord.capture.internal.protocol.Protocol;
import concord.capture.internal.simulation.SimulatedSweep;
import concord.common.internal.io.Disk;
import concord.common.internal.message.RefusedException;
import concord.common.internal.text.Format;
import concord.exchange.internal.export.Exports;
import concord.exchange.internal.view.ExportScope;
import concord.report.internal.document.Document;
import concord.report.internal.page.AgreementReport;
import concord.report.internal.plot.CalibrationPlot;
import concord.study.internal.config.Binding;
import concord.study.internal.config.CalibrationFile;
import concord.study.internal.event.Consent;
import concord.study.internal.folder.StudyFolder;
import concord.study.internal.journal.DecodedSink;
import concord.study.internal.subject.SubjectService;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "demo",
    description = "Run a simulated study from end to end, to a report and FHIR files.")
final class DemoCommand implements Action {
  private static final String DEFAULT_FOLDER = "concord-demo";

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "A new or empty folder for the study; concord-demo by default.")
  private @Nullable Path out;

  @Option(
      names = "--live",
      description = "Then open the console, with one more simulated subject being recorded.")
  private boolean live;

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "With --live: the console's; any free one by default.")
  private int port;

  @Override
  public void run(Environment environment) throws IOException, InterruptedException {
    Path folder = out == null ? firstFreeFolder() : out;
    if (!Disk.isEmptyOrAbsent(folder)) {
      throw new RefusedException(
          folder
              + " is not an empty folder. Give --out a new one; the demo never overwrites anything.");
    }
    Terminal terminal = environment.terminal();
    DemoPlan plan = DemoPlan.read(environment.home().resolve("demo"));
    environment.println(
        "All data in this demo is SIMULATED: no person and no device was measured.");
    StudyFolder study = StudyFolder.create(folder, plan.studyToml(), environment.clock(), terminal);
    for (DemoPlan.Sweep sweep : plan.sweeps()) {
      calibrate(study, sweep, firstStart(study, plan), environment);
    }
    recordSubjects(study, plan, environment);
    if (live) {
      String code = enroll(study, plan.subjects() + 1);
      LivePlan sitting =
          new LivePlan(
              code,
              List.of(),
              Optional.empty(),
              Optional.of(Protocol.named("hypoxia", folder)),
              Optional.of(
                  new LivePlan.Simulating(
                      plan.subjects() + 1L, study.now().atZone(study.config().zone()), 1, true)));
      ServeCommand.serve(study, ConsoleOptions.local(port), Optional.of(sitting), environment);
      return;
    }
    for (DemoPlan.Report report : plan.reports()) {
      ComparisonResult comparison = new Comparer(study, terminal).compare(report.request());
      environment.println("");
      OutcomeText.printHeadline(comparison.outcome(), environment);
      ZoneId zone = study.config().zone();
      Document.Imprint imprint =
          environment.imprint(
              study.config().title(),
              zone,
              List.of(
                  "compare",
                  "--test",
                  report.request().test(),
                  "--reference",
                  report.request().reference(),
                  "--report",
                  report.file()));
      Exports.publish(
          study,
          "comparison",
          Map.of(
              folder.resolve(report.file()), AgreementReport.of(comparison, imprint, zone).html()));
    }
    terminal.info("Exporting to " + plan.export() + "...");
    Exports.Result exported =
        new Exports(study, environment.plugins(), terminal)
            .export(plan.export(), ExportScope.ALL, folder.resolve(plan.export()));
    environment.println("");
    TextTable files = new TextTable("ll");
    plan.reports()
        .forEach(
            report -> files.row(folder.resolve(report.file()).toString(), "open it in a browser"));
    files
        .row(
            folder.resolve(plan.export()).toString(),
            Format.count(exported.samples(), "observation"))
        .print(environment);
    environment.println("To look around: concord status --study " + folder);
  }

  /** On the hour, where the simulated subject is at rest, so every demo gives the same figures. */
  private static ZonedDateTime firstStart(StudyFolder study, DemoPlan plan) {
    return study
        .now()
        .truncatedTo(ChronoUnit.HOURS)
        .minus(plan.subjects(), ChronoUnit.HOURS)
        .atZone(study.config().zone());
  }

  private static void calibrate(
      StudyFolder study, DemoPlan.Sweep sweep, ZonedDateTime when, Environment environment)
      throws IOException {
    Terminal terminal = environment.terminal();
    terminal.info("Calibrating " + sweep.driver() + " on a simulated gas sweep...");
    Binding sensor = new SettingOptions().bind(environment.plugins(), sweep.driver());
    CalibrationFitter calibrating = new CalibrationFitter(sensor.driver(), terminal);
    CalibrationPoints points =
        new CalibrationPoints(
            SimulatedSweep.points(sensor, calibrating.calibrator(), sweep.levels(), when), true);
    Disk.publish(study.folder().resolve(sweep.name() + ".csv"), points.csv());
    CalibrationFit fit = calibrating.fit(points.all(), Optional.empty());
    Disk.publish(
        study.folder().resolve(sweep.name() + ".toml"),
        fit.toml(
            new CalibrationFile(
                sweep.driver(),
                fit.calibration(),
                when.toInstant(),
                fit.calibrator().validFor(),
                points.simulated())));
    Disk.publish(
        study.folder().resolve(sweep.name() + ".svg"),
        CalibrationPlot.of(fit, points.simulated(), true));
  }

  private static void recordSubjects(StudyFolder study, DemoPlan plan, Environment environment)
      throws IOException, InterruptedException {

    for (int number = 1; number <= plan.subjects(); number++) {
      String code = enroll(study, number);
      environment
          .terminal()
          .info(
              "Recording "
                  + code
                  + " for "
                  + Format.clock(plan.length())
                  + " of simulated time...");

      ZonedDateTime start = firstStart(study, plan).plusHours(number - 1L);
      RecordingController lead =
          RecordingController.start(
              study,
              environment.plugins(),
              new LivePlan(
                  code,
                  List.of(),
                  Optional.of(plan.length()),
                  Optional.empty(),
                  Optional.of(
                      new LivePlan.Simulating(number, start, Double.POSITIVE_INFINITY, false))),
              device -> new DecodedSink() {},
              environment.terminal());
      lead.awaitDue(plan.length());
      lead.stop();
    }
  }

  private static String enroll(StudyFolder study, int number) throws IOException {
    new SubjectService(study)
        .enroll(
            "SIM" + number,
            Consent.signed("SIMULATED consent", study.today(), "the demo"),
            Map.of());
    return "SIM" + number;
  }

  private static Path firstFreeFolder() {
    return IntStream.iterate(1, number -> number + 1)
        .mapToObj(number -> Path.of(DEFAULT_FOLDER + (number == 1 ? "" : "-" + number)))
        .filter(folder -> !Files.exists(folder))
        .findFirst()
        .orElseThrow();
  }
}

package concord.client;

import concord.client.analysis.ComparisonRequest;
import concord.client.analysis.OutputFiles;
import concord.client.capture.RecordingRequest;
import concord.client.capture.Rehearsal;
import concord.client.exchange.ExportRequest;
import concord.client.exchange.ExportResult;
import concord.client.internal.demo.DemoCalibration;
import concord.client.internal.demo.DemoPlan;
import concord.client.internal.runtime.Installation;
import concord.client.internal.runtime.StudyContext;
import concord.client.people.ConsentRequest;
import concord.common.internal.io.Disk;
import concord.common.internal.message.RefusedException;
import concord.common.internal.text.Format;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;

/**
 * A simulated study that shows Concord from end to end. No person and no device is measured, and
 * all its data is labelled so.
 */
public final class Demo {
  private final StudyContext context;
  private final Study study;
  private final DemoPlan plan;

  /** A comparison of the demo, and the report that was written of it. */
  public record Report(Comparison comparison, Path file) {}

  Demo(Installation installation, Path folder) throws IOException {
    if (!Disk.isEmptyOrAbsent(folder)) {
      throw new RefusedException(
          folder
              + " is not an empty folder. Give --out a new one; the demo never overwrites anything.");
    }
    plan = DemoPlan.read(installation.home().resolve("demo"));
    context = StudyContext.of(installation, installation.create(folder, plan.studyToml()));
    study = new Study(context);
  }

  public Study study() {
    return study;
  }

  /**
   * Calibrates the sensors on simulated gas sweeps, and records the subjects as fast as the machine
   * allows.
   */
  public void record() {
    // On the hour the simulated subject is at rest, so every demo gives the same figures.
    Instant first =
        context
            .study()
            .now()
            .truncatedTo(ChronoUnit.HOURS)
            .minus(plan.subjects(), ChronoUnit.HOURS);
    plan.sweeps().forEach(sweep -> context.run(() -> DemoCalibration.write(sweep, first, context)));
    for (int number = 1; number <= plan.subjects(); number++) {
      String code = enroll(number);
      context
          .notices()
          .info(
              "Recording "
                  + code
                  + " for "
                  + Format.clock(plan.length())
                  + " of simulated time...");
      Rehearsal rehearsal =
          Rehearsal.defaults()
              .withSeed(number)
              .withStart(first.plus(number - 1L, ChronoUnit.HOURS))
              .withSpeed(Double.POSITIVE_INFINITY);
      study
          .record(RecordingRequest.of(code).withDuration(plan.length()).withRehearsal(rehearsal))
          .awaitResult();
    }
  }

  /** Enrols one more subject, and returns the request to record them live through a protocol. */
  public RecordingRequest enrollLiveSubject() {
    int number = plan.subjects() + 1;
    return RecordingRequest.of(enroll(number))
        .withProtocol("hypoxia")
        .withRehearsal(Rehearsal.defaults().withSeed(number).withOperator(true));
  }

  /** Compares each sensor with its reference, and writes the reports into the study's folder. */
  public List<Report> writeReports() {
    return plan.reports().stream().map(this::writeReport).toList();
  }

  /** Exports the study into a folder inside it. */
  public ExportResult export() {
    context.notices().info("Exporting to " + plan.export() + "...");
    return study
        .exchange()
        .export(ExportRequest.of(plan.export(), study.folder().resolve(plan.export())));
  }

  private Report writeReport(DemoPlan.Report report) {
    ComparisonRequest request = report.request();
    Comparison comparison = study.compare(request);
    Path file = study.folder().resolve(report.file());
    comparison.write(
        OutputFiles.none()
            .withReport(file)
            .withCommand(
                List.of(
                    "compare",
                    "--test",
                    request.test(),
                    "--reference",
                    request.reference(),
                    "--report",
                    report.file())));
    return new Report(comparison, file);
  }

  private String enroll(int number) {
    return study
        .subjects()
        .enroll(
            "SIM" + number, ConsentRequest.signed("SIMULATED consent").withObtainedBy("the demo"))
        .code();
  }
}

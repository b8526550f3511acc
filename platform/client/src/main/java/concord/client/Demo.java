package concord.client;

import concord.client.analysis.ComparisonRequest;
import concord.client.analysis.OutputFiles;
import concord.client.capture.RecordingRequest;
import concord.client.capture.Rehearsal;
import concord.client.common.Listener;
import concord.client.exchange.DataSelection;
import concord.client.exchange.ExportRequest;
import concord.client.exchange.ExportResult;
import concord.client.internal.demo.DemoCalibration;
import concord.client.internal.demo.DemoPlan;
import concord.client.internal.runtime.Installation;
import concord.client.internal.runtime.ListenerNotices;
import concord.client.internal.runtime.StudyContext;
import concord.client.people.ConsentRequest;
import concord.client.people.NoteKind;
import concord.common.internal.io.Disk;
import concord.common.internal.message.RefusedException;
import concord.common.internal.text.Format;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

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
    plan.copyOtherFiles(folder);
    study = new Study(context);
  }

  private Demo(StudyContext context, DemoPlan plan) {
    this.context = context;
    this.plan = plan;
    this.study = new Study(context);
  }

  /** The same demo, with its warnings and progress going to another listener. */
  public Demo withListener(Listener listener) {
    return new Demo(context.with(context.study().reportingTo(new ListenerNotices(listener))), plan);
  }

  public Study study() {
    return study;
  }

  /**
   * Calibrates the sensors on simulated gas sweeps, enters the analysis plan, and records the
   * subjects as fast as the machine allows.
   */
  public void record() {
    // On the hour the simulated subject is at rest, so every demo gives the same figures.
    Instant first =
        context
            .study()
            .now()
            .truncatedTo(ChronoUnit.HOURS)
            .minus(plan.subjects().size(), ChronoUnit.HOURS);
    plan.sweeps().forEach(sweep -> context.run(() -> DemoCalibration.write(sweep, first, context)));
    study.plan().enter();
    for (int at = 0; at < plan.subjects().size(); at++) {
      record(
          plan.subjects().get(at),
          Rehearsal.defaults()
              .withSeed(at + 1L)
              .withStart(first.plus(at, ChronoUnit.HOURS))
              .withSpeed(Double.POSITIVE_INFINITY));
    }
  }

  /** Enrols one more subject, and returns the request to record them live through a protocol. */
  public RecordingRequest enrollLiveSubject() {
    int number = plan.subjects().size() + 1;
    return RecordingRequest.of(enroll("SIM" + number, Map.of()))
        .withProtocol("hypoxia")
        .withRehearsal(Rehearsal.defaults().withSeed(number).withOperator(true));
  }

  /**
   * Writes the planned report, and an exploratory one for each other sensor, into the study's
   * folder.
   */
  public List<Report> writeReports() {
    PlannedResults planned = study.plan().run();
    Path file = study.folder().resolve("report.html");
    planned.write(OutputFiles.none().withReport(file).withCommand(List.of("report")));
    return Stream.concat(
            planned.comparisons().values().stream().map(comparison -> new Report(comparison, file)),
            plan.reports().stream().map(this::writeReport))
        .toList();
  }

  /** Exports the study, as means of a few seconds each, into a folder inside it. */
  public ExportResult export() {
    context.notices().info("Exporting to " + plan.export() + "...");
    return study
        .exchange()
        .export(
            ExportRequest.of(plan.export(), study.folder().resolve(plan.export()))
                .withSelection(DataSelection.all().withMeansEvery(plan.exportEvery())));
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

  private void record(DemoPlan.Person person, Rehearsal rehearsal) {
    String code = enroll(person.code(), person.attributes());
    context
        .notices()
        .info(
            "Recording %s, one of %s..."
                .formatted(code, Format.count(plan.subjects().size(), "simulated subject")));
    // Only warnings are passed on: no operator needs the protocol's instructions.
    study
        .withListener(context.notices()::warn)
        .record(
            RecordingRequest.of(code)
                .withDevices(person.devices())
                .withProtocol(plan.protocol())
                .withRehearsal(rehearsal))
        .awaitResult();
    person
        .deviation()
        .ifPresent(
            deviation -> {
              study.subjects().note(NoteKind.DEVIATION, code, deviation.note());
              study
                  .recordings()
                  .annotate(study.recordings().choose(Optional.empty(), Optional.of(code)).id())
                  .exclude(deviation.exclusion());
            });
  }

  private String enroll(String code, Map<String, String> attributes) {
    return study
        .subjects()
        .enroll(
            code, ConsentRequest.signed("SIMULATED consent").withObtainedBy("the demo"), attributes)
        .code();
  }
}

package concord.client.internal.runtime;

import concord.analysis.internal.comparison.Comparer;
import concord.analysis.internal.comparison.ComparisonPlan;
import concord.analysis.internal.comparison.ComparisonResult;
import concord.capture.internal.importing.ImportPlan;
import concord.capture.internal.importing.Importer;
import concord.capture.internal.inspecting.FilePair;
import concord.client.analysis.FileComparisonRequest;
import concord.client.internal.mapping.AnalysisPlans;
import concord.client.internal.mapping.CapturePlans;
import concord.common.internal.io.Disk;
import concord.common.internal.io.StagingFolder;
import concord.common.internal.message.Notices;
import concord.common.internal.message.RefusedException;
import concord.report.internal.content.Results;
import concord.study.internal.event.Consent;
import concord.study.internal.folder.StudyFolder;
import concord.study.internal.subject.SubjectService;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Compares two files by way of a study of their own, which is removed again unless it is to be
 * kept.
 */
public final class FileComparer {
  private static final String DEFAULT_SUBJECT = "S1";

  private final Installation installation;
  private final FileComparisonRequest request;
  private final ZoneId zone;

  public FileComparer(Installation installation, FileComparisonRequest request) {
    this.installation = installation;
    this.request = request;
    this.zone = request.zone().orElseGet(ZoneId::systemDefault);
  }

  public ComparisonOutput compare() throws IOException {
    Optional<Path> kept = request.keptStudy().map(folder -> folder.toAbsolutePath().normalize());
    if (kept.isPresent() && !Disk.isEmptyOrAbsent(kept.get())) {
      throw new RefusedException(
          kept.get() + " is not an empty folder. Give a new one for the study.");
    }
    FilePair.Setup setup =
        FilePair.setUp(
            CapturePlans.filePair(request, zone),
            installation.plugins(),
            LocalDate.ofInstant(installation.clock().instant(), zone),
            installation.notices());
    // A study that is to be kept is made beside its place, so that a refusal leaves nothing there.
    Path place =
        kept.map(Path::getParent).orElseGet(() -> Path.of(System.getProperty("java.io.tmpdir")));
    try (StagingFolder draft = new StagingFolder(place)) {
      Path folder = draft.folder().resolve("study");
      ComparisonResult result = compareIn(installation.create(folder, setup.studyToml()), setup);
      List<Results.Input> inputs = List.of(Results.Input.of("", List.of(result)));
      Map<String, String> labels = request.comparison().analysis().labels();
      ComparisonOutput.requireUsed(labels, List.of(result.outcome()));
      if (kept.isEmpty()) {
        return new ComparisonOutput(
            Results.of(inputs, new Results.Naming(labels, List.of()), List.of(), zone)
                .from("From two files, which were compared outside any study."),
            command -> installation.imprint(setup.title(), zone, command),
            Optional.empty());
      }
      moveTo(kept.get(), folder);
      return ComparisonOutput.of(
          StudyContext.of(installation, installation.open(kept.get())), inputs, labels, List.of());
    }
  }

  /** A folder that is already there stays, since a shell may be in it. */
  private static void moveTo(Path target, Path study) throws IOException {
    if (!Files.exists(target)) {
      Files.move(study, target);
      return;
    }
    for (Path entry : Disk.list(study)) {
      Files.move(entry, target.resolve(entry.getFileName()));
    }
  }

  private ComparisonResult compareIn(StudyFolder study, FilePair.Setup setup) throws IOException {
    String subject = request.comparison().subjects().stream().findFirst().orElse(DEFAULT_SUBJECT);
    ComparisonPlan plan =
        AnalysisPlans.comparison(
            request.comparison(),
            setup.testChannel(),
            setup.referenceChannel(),
            AnalysisPlans.statistics(request.comparison().analysis(), Path.of(".")));
    new SubjectService(study)
        .enroll(
            subject,
            Consent.waived(
                "none was stated: the files were compared outside a study",
                study.today(),
                study.actor().name()),
            Map.of());
    Map<String, Path> files = new LinkedHashMap<>(Map.of(FilePair.TEST, request.test().path()));
    files.put(FilePair.REFERENCE, request.reference().path());
    List<String> warnings = new ArrayList<>(setup.warnings());
    Notices notices = installation.notices();
    new Importer(
            study,
            installation.plugins(),
            Notices.to((isWarning, message) -> warnings.add(message), notices::progress))
        .importFiles(new ImportPlan(subject, files, setup.date(), setup.start()));
    return new Comparer(study, notices)
        .compare(List.of(plan))
        .get(0)
        .ofFiles(setup.assumptions(), warnings);
  }
}

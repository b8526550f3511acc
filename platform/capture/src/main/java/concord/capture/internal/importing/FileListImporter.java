package concord.capture.internal.importing;

import concord.common.internal.message.Notices;
import concord.common.internal.message.Progress;
import concord.common.internal.message.RefusedException;
import concord.common.internal.table.Faults;
import concord.common.internal.text.Format;
import concord.study.internal.event.Privilege;
import concord.study.internal.folder.StudyFolder;
import concord.study.internal.plugin.PluginRegistry;
import concord.study.internal.state.Recording;
import concord.study.internal.subject.Enrolment;
import concord.study.internal.subject.SubjectService;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;

/**
 * Imports the files in a user's list: all that are new, or none. Every file is read before any is
 * stored.
 */
public final class FileListImporter {
  /** Each holds a lock, and so an open file, until all are stored. */
  private static final int MAX_RECORDINGS = 2000;

  private final StudyFolder study;
  private final PluginRegistry plugins;
  private final Notices notices;

  /** {@code filesHeld} counts the rows whose files the study already had. */
  public record Result(List<Recording> recordings, List<String> enrolled, int filesHeld) {}

  private record Read(ImportDraft draft, List<String> warnings) {}

  public FileListImporter(StudyFolder study, PluginRegistry plugins, Notices notices) {
    this.study = study;
    this.plugins = plugins;
    this.notices = notices;
  }

  public Result importAll(Path list) throws IOException {
    study.require(Privilege.RECORD);
    study.enterConfiguration(Optional.empty());
    Faults faults = new Faults(list);
    FileListReader.Work work = new FileListReader(list, study, plugins, faults).read();
    if (work.imports().size() > MAX_RECORDINGS) {
      throw new RefusedException(
          "%s has more than %s. Split it."
              .formatted(list, Format.count(MAX_RECORDINGS, "new recording")));
    }
    Map<Long, Read> read = new ConcurrentSkipListMap<>();
    try {
      Progress progress =
          new Progress(
              "Reading " + Format.count(work.imports().size(), "recording"),
              work.imports().size(),
              notices);
      work.imports().parallelStream()
          .forEach(
              planned -> {
                faults
                    .attempt(planned.line(), () -> read(planned.plan()))
                    .ifPresent(one -> read.put(planned.line(), one));
                synchronized (progress) {
                  progress.step();
                }
              });
      faults.requireNone();
      if (read.isEmpty() && work.filesHeld() == 0) {
        throw new RefusedException(
            list + " lists no files. Put one in each row beneath its header.");
      }
      new SubjectService(study).enroll(work.enrolments());
      read.values().forEach(one -> one.warnings().forEach(notices::warn));
      List<Recording> recordings =
          read.isEmpty()
              ? List.of()
              : ImportDraft.enter(read.values().stream().map(Read::draft).toList(), study, notices);
      return new Result(
          recordings, work.enrolments().stream().map(Enrolment::code).toList(), work.filesHeld());
    } finally {
      for (Read one : read.values()) {
        one.draft().close();
      }
    }
  }

  /** Warnings wait, so that a list which is refused shows its faults alone. */
  private Read read(ImportPlan plan) throws IOException {
    List<String> warnings = new ArrayList<>();
    return new Read(
        ImportDraft.of(
            plan,
            study,
            plugins,
            Notices.to(
                (isWarning, message) -> warnings.add(plan.subject() + ": " + message),
                progress -> {})),
        warnings);
  }
}

package concord.core.internal.store;

import concord.core.internal.study.Manifest;
import concord.core.internal.study.Recording;
import concord.core.internal.study.Run;
import concord.core.internal.study.Study;
import concord.core.internal.study.StudyState;
import concord.core.internal.study.Subject;
import concord.core.internal.support.Notices;
import concord.core.internal.support.Progress;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Makes the index agree with the ledger, touching only the runs that differ. */
final class IndexUpdate {
  private final Study study;
  private final Sql sql;
  private final Notices notices;

  private record RunKey(int id, String recording, String sha256) {
    static RunKey of(Run run) {
      return new RunKey(run.id(), run.manifest().id(), run.summary().sha256());
    }
  }

  IndexUpdate(Study study, Sql sql, Notices notices) {
    this.study = study;
    this.sql = sql;
    this.notices = notices;
  }

  void to(StudyState state) throws IOException {
    replaceSubjects(state.subjects());
    replaceRecordings(state.recordings());
    Set<RunKey> present =
        new HashSet<>(
            sql.list(
                "SELECT id, recording, sha256 FROM runs",
                row -> new RunKey(row.getInt(1), row.getString(2), row.getString(3))));
    List<Run> missing =
        state.currentRuns().stream().filter(run -> !present.contains(RunKey.of(run))).toList();
    state.currentRuns().forEach(run -> present.remove(RunKey.of(run)));
    for (RunKey outdated : present) {
      RunLoader.unload(sql, outdated.id());
    }
    if (!present.isEmpty()) {
      sql.execute("TRUNCATE TABLE candidates");
    }
    Progress progress =
        new Progress(
            "Indexing",
            missing.stream().mapToLong(run -> run.summary().tally().samples()).sum(),
            notices);
    for (Run run : missing) {
      RunLoader.load(sql, run, new AlignedRun(study, run), progress);
    }
    sql.commit();
  }

  private void replaceSubjects(List<Subject> subjects) {
    sql.script("DELETE FROM subjects; DELETE FROM subject_attributes");
    try (Sql.Inserter rows = sql.into("subjects", 3);
        Sql.Inserter attributes = sql.into("subject_attributes", 3)) {
      for (Subject subject : subjects) {
        rows.add(subject.code(), subject.consentForm(), subject.waiver());
        subject.attributes().forEach((name, value) -> attributes.add(subject.code(), name, value));
      }
    }
  }

  private void replaceRecordings(List<Recording> recordings) {
    sql.execute("DELETE FROM recordings");
    try (Sql.Inserter rows = sql.into("recordings", 5)) {
      for (Recording recording : recordings) {
        Manifest manifest = recording.manifest();
        recording
            .end()
            .ifPresent(
                end ->
                    rows.add(
                        manifest.id(),
                        manifest.subject(),
                        manifest.origin().name().toLowerCase(Locale.ROOT),
                        manifest.start(),
                        end.interrupted()));
      }
    }
  }
}

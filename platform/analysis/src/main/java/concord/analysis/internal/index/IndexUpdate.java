package concord.analysis.internal.index;

import concord.analysis.internal.timing.AlignedRun;
import concord.common.internal.message.Notices;
import concord.common.internal.message.Progress;
import concord.study.internal.event.Manifest;
import concord.study.internal.event.Mark;
import concord.study.internal.folder.StudyFolder;
import concord.study.internal.state.Recording;
import concord.study.internal.state.Run;
import concord.study.internal.state.StudyState;
import concord.study.internal.state.Subject;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Makes the index agree with the ledger, touching only the runs that differ. */
final class IndexUpdate {
  private final StudyFolder study;
  private final Sql sql;
  private final Notices notices;

  private record RunKey(int id, String recording, String sha256, String amendments) {
    static RunKey of(Run run) {
      return new RunKey(
          run.id(), run.manifest().id(), run.summary().sha256(), run.amendments().fingerprint());
    }
  }

  IndexUpdate(StudyFolder study, Sql sql, Notices notices) {
    this.study = study;
    this.sql = sql;
    this.notices = notices;
  }

  void to(StudyState state) throws IOException {
    replaceSubjects(state.subjects());
    replaceRecordings(state.recordings());
    replaceAnnotations(state.recordings());
    Set<RunKey> present =
        new HashSet<>(
            sql.list(
                "SELECT id, recording, sha256, amendments FROM runs",
                row ->
                    new RunKey(
                        row.getInt(1), row.getString(2), row.getString(3), row.getString(4))));
    List<Run> missing =
        state.currentRuns().stream().filter(run -> !present.contains(RunKey.of(run))).toList();
    state.currentRuns().forEach(run -> present.remove(RunKey.of(run)));
    for (RunKey outdated : present) {
      RunLoader.unload(sql, outdated.id());
    }
    if (!present.isEmpty()) {
      CandidateTable.clear(sql);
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
    try (Sql.Inserter rows = sql.into("subjects", 5);
        Sql.Inserter attributes = sql.into("subject_attributes", 3)) {
      for (Subject subject : subjects) {
        rows.add(
            subject.code(),
            subject.consent().form(),
            subject.consent().waiver(),
            subject.consent().date(),
            subject.isWithdrawn());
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

  private void replaceAnnotations(List<Recording> recordings) {
    sql.script("DELETE FROM marks; DELETE FROM exclusions");
    try (Sql.Inserter marks = sql.into("marks", 7);
        Sql.Inserter exclusions = sql.into("exclusions", 8)) {
      for (Recording recording : recordings) {
        String subject = recording.manifest().subject();
        int count = 0;
        for (Mark mark : recording.marks()) {
          marks.add(
              subject,
              recording.id(),
              ++count,
              mark.time(),
              mark.kind().id(),
              mark.text(),
              mark.level());
        }
        recording
            .exclusions()
            .forEach(
                (number, one) ->
                    exclusions.add(
                        subject,
                        recording.id(),
                        number,
                        one.device(),
                        one.channel(),
                        one.from(),
                        one.to(),
                        one.reason()));
      }
    }
  }
}

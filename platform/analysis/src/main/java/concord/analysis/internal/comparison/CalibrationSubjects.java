package concord.analysis.internal.comparison;

import static java.util.stream.Collectors.toSet;

import concord.study.internal.config.CalibrationFile;
import concord.study.internal.event.GovernanceEvent;
import concord.study.internal.folder.KeptFiles;
import concord.study.internal.folder.StudyFolder;
import concord.study.internal.state.Run;
import concord.study.internal.state.StudyState;
import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Finds the subjects on whom the test's calibration was fitted. */
final class CalibrationSubjects {
  private CalibrationSubjects() {}

  /** A calibration from a table names no study, so there the code alone decides. */
  static List<String> among(List<PairedRecording> recordings, StudyFolder study, StudyState state)
      throws IOException {
    Set<String> ownStudies =
        Stream.concat(
                Stream.of(state.id()), state.merges().stream().map(GovernanceEvent.Merged::site))
            .collect(toSet());
    Set<String> found = new LinkedHashSet<>();
    for (PairedRecording paired : recordings) {
      Run run = paired.tracks().runs().get(0);
      new KeptFiles(study.folderOf(run.manifest()))
          .calibrationOf(run.summary().processing())
          .map(CalibrationFile::origin)
          .filter(
              origin ->
                  origin.study().map(ownStudies::contains).orElse(true)
                      && origin.subjects().contains(paired.tracks().subject())
                      && paired.pairs().findAny().isPresent())
          .ifPresent(origin -> found.add(paired.tracks().subject()));
    }
    return List.copyOf(found);
  }
}

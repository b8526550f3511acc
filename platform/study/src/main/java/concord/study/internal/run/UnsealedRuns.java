package concord.study.internal.run;

import concord.study.internal.clock.ClockCorrection;
import concord.study.internal.event.RunSummary;
import concord.study.internal.folder.StudyFolder;
import concord.study.internal.journal.Processing;
import concord.study.internal.journal.SampleFileReader;
import concord.study.internal.state.Amendments;
import concord.study.internal.state.Corrections;
import concord.study.internal.state.Recording;
import concord.study.internal.state.Run;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The runs of a recording that is still going on, as far as their files have been written. */
public final class UnsealedRuns {
  private UnsealedRuns() {}

  /** They have no hash yet, and no place among the study's runs. */
  public static List<Run> of(StudyFolder study, Recording recording) throws IOException {
    List<Run> runs = new ArrayList<>();
    for (String device : recording.manifest().deviceNames()) {
      Path file = study.folderOf(recording.manifest()).resolve(Processing.fileName(device, 1));
      TallyCounter counter = new TallyCounter(warning -> {});
      SampleFileReader.readSoFar(file, counter)
          .ifPresent(
              how ->
                  runs.add(
                      new Run(
                          0,
                          recording.manifest(),
                          new RunSummary(how, "", counter.tally()),
                          Amendments.only(
                              Corrections.of(
                                  device,
                                  ClockCorrection.NONE,
                                  recording.exclusions().values())))));
    }
    return runs;
  }
}

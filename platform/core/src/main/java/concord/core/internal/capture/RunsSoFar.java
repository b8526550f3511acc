package concord.core.internal.capture;

import concord.core.internal.clock.ClockCorrection;
import concord.core.internal.journal.Processing;
import concord.core.internal.journal.SampleFileReader;
import concord.core.internal.study.Amendments;
import concord.core.internal.study.Corrections;
import concord.core.internal.study.Recording;
import concord.core.internal.study.Run;
import concord.core.internal.study.RunSummary;
import concord.core.internal.study.Study;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The runs of a recording that is still going on, as far as their files have been written. */
public final class RunsSoFar {
  private RunsSoFar() {}

  /** They have no hash yet, and no place among the study's runs. */
  public static List<Run> of(Study study, Recording recording) throws IOException {
    List<Run> runs = new ArrayList<>();
    for (String device : recording.manifest().deviceNames()) {
      Path file = study.folderOf(recording.manifest()).resolve(Processing.fileName(device, 1));
      Tallying tallying = new Tallying(warning -> {});
      SampleFileReader.readSoFar(file, tallying)
          .ifPresent(
              how ->
                  runs.add(
                      new Run(
                          0,
                          recording.manifest(),
                          new RunSummary(how, "", tallying.tally()),
                          Amendments.only(
                              Corrections.of(
                                  device,
                                  ClockCorrection.NONE,
                                  recording.exclusions().values())))));
    }
    return runs;
  }
}

package concord.analysis.internal.annotation;

import concord.analysis.internal.timing.AlignedRun;
import concord.study.internal.annotation.AnnotationService;
import concord.study.internal.clock.ClockCorrection;
import concord.study.internal.folder.StudyFolder;
import concord.study.internal.state.Recording;
import concord.study.internal.state.Run;
import java.io.IOException;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;

/** Corrects a device's clock, and gives each specimen that it reported its corrected time. */
public record ClockService(StudyFolder study) {

  public void correct(
      Recording recording, String device, ClockCorrection correction, Optional<String> reason)
      throws IOException {
    Optional<Run> analyser = recording.currentRun(device).filter(Run::hasSpecimens);
    Map<String, Instant> specimens =
        analyser.isPresent() ? new AlignedRun(study, analyser.get()).specimenTimes() : Map.of();
    new AnnotationService(study)
        .correctClock(recording.id(), device, correction, specimens, reason);
  }
}

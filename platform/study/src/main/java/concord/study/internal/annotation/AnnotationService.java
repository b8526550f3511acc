package concord.study.internal.annotation;

import concord.common.internal.message.RefusedException;
import concord.common.internal.text.Format;
import concord.common.internal.text.UserText;
import concord.study.internal.clock.ClockCorrection;
import concord.study.internal.event.Exclusion;
import concord.study.internal.event.LedgerEvent;
import concord.study.internal.event.Mark;
import concord.study.internal.folder.StudyFolder;
import concord.study.internal.state.Recording;
import concord.study.internal.state.StudyState;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * What users add to a recording: marks, exclusions and clock corrections. Each is a new entry in
 * the ledger.
 */
public final class AnnotationService {

  /** A clock that shows only minutes explains up to this. */
  private static final Duration MAX_MISFIT = Duration.ofMinutes(1);

  /** Sync points that are typed to the second explain up to this. */
  private static final Duration MAX_QUIET_MISFIT = Duration.ofSeconds(2);

  private final StudyFolder study;

  public AnnotationService(StudyFolder study) {
    this.study = study;
  }

  /** Gives the mark's number. {@code start} is the recording's, by its corrected clock. */
  public int mark(String recordingId, Mark mark, Instant start) throws IOException {
    UserText.check(mark.text(), "A mark");
    int[] number = new int[1];
    study.append(
        state -> {
          Recording recording = state.recording(recordingId);
          Duration length =
              recording.end().map(LedgerEvent.RecordingEnded::length).orElse(Duration.ZERO);
          if (mark.time().isBefore(start.minus(Duration.ofHours(1)))
              || (!length.isZero()
                  && mark.time().isAfter(start.plus(length).plus(Duration.ofHours(1))))) {
            throw new RefusedException(
                "%s is not within an hour of the recording %s, which began at %s."
                    .formatted(moment(mark.time()), recording.id(), moment(start)));
          }
          number[0] = recording.marks().size() + 1;
          return List.of(new LedgerEvent.Marked(recording.id(), mark));
        });
    return number[0];
  }

  public void retract(String recordingId, int number, String reason) throws IOException {
    UserText.check(reason, "A reason");
    study.append(
        state -> {
          Recording recording = state.recording(recordingId);
          recording.mark(number);
          if (state.isTied(recording.id(), number)) {
            throw new RefusedException(
                "A blood gas is tied to that mark. Untie it first, with 'concord draws --untie'.");
          }
          return List.of(new LedgerEvent.MarkRetracted(recording.id(), number, reason));
        });
  }

  public void exclude(String recordingId, Exclusion exclusion) throws IOException {
    UserText.check(exclusion.reason(), "A reason");
    if (exclusion.from() != null
        && exclusion.to() != null
        && exclusion.from().isAfter(exclusion.to())) {
      throw new RefusedException(
          "The span ends at %s, before it begins at %s."
              .formatted(moment(exclusion.to()), moment(exclusion.from())));
    }
    study.append(
        state -> {
          Recording recording = state.recording(recordingId);
          Optional.ofNullable(exclusion.device()).ifPresent(recording::requireDevice);
          if (recording.exclusions().containsValue(exclusion)) {
            throw new RefusedException(
                "That exclusion is already in force. 'concord status' lists it.");
          }
          return List.of(new LedgerEvent.Excluded(recording.id(), exclusion));
        });
  }

  /** Takes an exclusion back. */
  public void restore(String recordingId, int number, String reason) throws IOException {
    UserText.check(reason, "A reason");
    study.append(
        state -> {
          Recording recording = state.recording(recordingId);
          Exclusion exclusion = recording.exclusions().get(number);
          if (exclusion == null) {
            throw new RefusedException(
                "The recording %s has no exclusion %d in force. 'concord status' lists them."
                    .formatted(recording.id(), number));
          }
          refuseDoubling(state, recording, exclusion);
          return List.of(new LedgerEvent.Restored(recording.id(), number, reason));
        });
  }

  /** The same values twice would double n and narrow every interval. */
  private static void refuseDoubling(StudyState state, Recording recording, Exclusion undone) {
    for (String device : recording.manifest().deviceNames()) {
      Optional<Recording> again = state.holding(recording.manifest().sourceOf(device), device);
      if (undone.coversAllOf(device) && again.isPresent()) {
        throw new RefusedException(
            "The file of %s has since been imported again, so its values would count twice. First exclude it in the recording %s."
                .formatted(device, again.get().id()));
      }
    }
  }

  /** Replaces any earlier correction of that device's clock, and so of these specimens' times. */
  public void correctClock(
      String recordingId,
      String device,
      ClockCorrection correction,
      Map<String, Instant> specimens,
      Optional<String> reason)
      throws IOException {
    study.checkMayCorrect(reason);
    if (Math.abs(correction.drift()) > ClockCorrection.MAX_DRIFT) {
      throw new RefusedException(
          "Those sync points would make the clock drift by "
              + Format.digits(100 * correction.drift(), 2)
              + " %, which is not plausible. Check them.");
    } else if (correction.misfit().compareTo(MAX_MISFIT) > 0) {
      throw new RefusedException(
          "Those sync points contradict each other: the best line misses one by "
              + correction.misfit().toSeconds()
              + " s. Check them.");
    }
    study.append(
        state -> {
          Recording recording = state.recording(recordingId);
          recording.requireDevice(device);
          return List.of(
              new LedgerEvent.ClockCorrected(
                  recording.id(),
                  device,
                  correction,
                  reason.orElse(null),
                  specimens.isEmpty() ? null : specimens));
        });
    warnOfSideEffects(study.state().recording(recordingId), device, correction, specimens.keySet());
  }

  private void warnOfSideEffects(
      Recording recording, String device, ClockCorrection correction, Set<String> timed) {
    if (correction.misfit().compareTo(MAX_QUIET_MISFIT) > 0) {
      study
          .notices()
          .warn(
              "The line misses a sync point by "
                  + correction.misfit().toSeconds()
                  + " s. Check them.");
    }
    recording
        .exclusions()
        .forEach(
            (number, exclusion) -> {
              if (exclusion.concerns(device)
                  && timed.stream().noneMatch(exclusion::names)
                  && (exclusion.from() != null || exclusion.to() != null)) {
                study
                    .notices()
                    .warn(
                        "Exclusion %d stays at its times, so it now covers different values of %s. If you chose it by looking at that device, undo it and exclude again."
                            .formatted(number, device));
              }
            });
  }

  private String moment(Instant time) {
    return Format.moment(time, study.config().zone());
  }
}

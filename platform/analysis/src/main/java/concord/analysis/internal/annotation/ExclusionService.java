package concord.analysis.internal.annotation;

import concord.analysis.internal.timing.AlignedRun;
import concord.api.Sample;
import concord.common.internal.message.RefusedException;
import concord.common.internal.message.Spelling;
import concord.common.internal.text.Durations;
import concord.common.internal.text.Format;
import concord.study.internal.annotation.AnnotationService;
import concord.study.internal.event.Exclusion;
import concord.study.internal.event.Privilege;
import concord.study.internal.folder.StudyFolder;
import concord.study.internal.state.Recording;
import concord.study.internal.state.Run;
import java.io.IOException;
import java.time.ZoneId;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.LongAdder;

/**
 * Excludes values. It refuses an exclusion that covers none, since the user has then mistaken the
 * span.
 */
public final class ExclusionService {
  private final StudyFolder study;

  public ExclusionService(StudyFolder study) {
    this.study = study;
  }

  /** Gives how many values it covers, which is not yet known while the recording runs. */
  public long exclude(Recording recording, Exclusion exclusion) throws IOException {
    study.require(Privilege.CORRECT);
    Optional.ofNullable(exclusion.device()).ifPresent(recording::requireDevice);
    LongAdder covered = new LongAdder();
    Set<String> channels = new TreeSet<>();
    Set<String> specimens = new TreeSet<>();
    LongSummaryStatistics times = new LongSummaryStatistics();
    for (Run run : recording.currentRuns()) {
      if (exclusion.concerns(run.device())) {
        new AlignedRun(study, run)
            .read(
                (aligned, timing) -> {
                  Sample sample = aligned.sample();
                  channels.add(sample.channel().name());
                  times.accept(Durations.epochMicros(aligned.time()));
                  if (exclusion.covers(sample.channel().name(), aligned.time(), sample.period())) {
                    covered.increment();
                    if (sample.specimen().isPresent()) {
                      specimens.add(sample.specimen().id());
                    }
                  }
                });
      }
    }
    if (covered.sum() == 0 && !channels.isEmpty()) {
      ZoneId zone = study.config().zone();
      throw new RefusedException(
          exclusion.channel() != null && !channels.contains(exclusion.channel())
              ? "That device has no channel '%s'. %s"
                  .formatted(exclusion.channel(), Spelling.advice(exclusion.channel(), channels))
              : "No value lies in that span, so nothing was excluded. The values run from %s to %s."
                  .formatted(
                      Format.moment(Durations.ofEpochMicros(times.getMin()), zone),
                      Format.moment(Durations.ofEpochMicros(times.getMax()), zone)));
    }
    new AnnotationService(study).exclude(recording.id(), exclusion.boundTo(specimens));
    return covered.sum();
  }
}

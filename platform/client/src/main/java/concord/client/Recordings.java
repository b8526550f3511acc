package concord.client;

import static concord.client.internal.check.Arguments.requireNoNull;
import static java.util.stream.Collectors.toMap;

import concord.analysis.internal.adjustment.Adjuster;
import concord.analysis.internal.index.Index;
import concord.api.Range;
import concord.capture.internal.reprocessing.ReprocessPlan;
import concord.capture.internal.reprocessing.Reprocessor;
import concord.client.capture.AdjustmentRequest;
import concord.client.capture.ReprocessRequest;
import concord.client.capture.ReprocessedRun;
import concord.client.internal.mapping.AnalysisPlans;
import concord.client.internal.mapping.CapturePlans;
import concord.client.internal.mapping.RecordingResults;
import concord.client.internal.runtime.StudyContext;
import concord.client.recording.ChannelInfo;
import concord.client.recording.RecordingInfo;
import concord.client.recording.Trace;
import concord.study.internal.state.Run;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A study's stored recordings. */
public final class Recordings {
  private final StudyContext context;

  Recordings(StudyContext context) {
    this.context = context;
  }

  /** In the order in which they entered the study, running ones included. */
  public List<RecordingInfo> list() {
    return context.call(
        () -> context.state().recordings().stream().map(context::describe).toList());
  }

  public RecordingInfo get(String id) {
    requireNoNull(id);
    return context.call(() -> context.describe(context.state().recording(id)));
  }

  /**
   * The recording that a user means: the one named, or else the only one, or the only one running,
   * of the subject or the study.
   */
  public RecordingInfo choose(Optional<String> id, Optional<String> subject) {
    requireNoNull(id, subject);
    return context.call(() -> context.describe(context.state().choose(id, subject)));
  }

  /** Marks, exclusions, clock corrections and signatures of one recording. */
  public Annotations annotate(String id) {
    requireNoNull(id);
    return context.call(() -> new Annotations(context, context.state().recording(id).id()));
  }

  /** Every channel of every finished recording. */
  public List<ChannelInfo> channels() {
    return context.call(
        () -> {
          try (Index index = Index.open(context.study(), context.notices())) {
            return index.series().stream().map(RecordingResults::channel).toList();
          }
        });
  }

  /** How each device's times were aligned, in words, by the device's name. */
  public Map<String, String> clocks(String id) {
    requireNoNull(id);
    return context.call(
        () -> {
          try (Index index = Index.open(context.study(), context.notices())) {
            return index.state().recording(id).currentRuns().stream()
                .collect(toMap(Run::device, index::clockOf));
          }
        });
  }

  /** Channels such as {@code rad8.spo2}, over a span in seconds since the recording's start. */
  public List<Trace> trends(String id, List<String> channels, Range seconds) {
    requireNoNull(id, channels, seconds);
    return context.call(
        () ->
            RecordingResults.traces(
                context
                    .shared()
                    .traces()
                    .trends(context.study(), context.state().recording(id), channels, seconds)));
  }

  /** The waveforms over a span of up to two minutes. A longer span gives none. */
  public List<Trace> waveforms(String id, Range seconds) {
    requireNoNull(id, seconds);
    return context.call(
        () ->
            RecordingResults.traces(
                context
                    .shared()
                    .traces()
                    .waveforms(context.study(), context.state().recording(id), seconds)));
  }

  /** A warning for each two subjects for whom the same blood results were reported. */
  public List<String> conflicts() {
    return context.call(() -> context.state().specimens().doubts());
  }

  /**
   * Decodes recordings again from their raw bytes, and returns the new runs. Earlier runs are kept,
   * and a run that would be the same is not made.
   */
  public List<ReprocessedRun> reprocess(ReprocessRequest request) {
    requireNoNull(request);
    context.run(context::reload);
    return context.call(
        () ->
            new Reprocessor(context.study(), context.pluginsForDecoding(), context.notices())
                .reprocess(CapturePlans.reprocessing(request)).stream()
                    .flatMap(outcome -> RecordingResults.reprocessed(outcome).stream())
                    .toList());
  }

  /**
   * Corrects a transcutaneous channel for drift, or to a blood gas, as a new run. Empty if the
   * current run already is so.
   */
  public Optional<ReprocessedRun> adjust(AdjustmentRequest request) {
    requireNoNull(request);
    context.run(context::reload);
    return context.call(
        () -> {
          context.study().checkMayCorrect(request.reason());
          Adjuster.Result found =
              new Adjuster(
                      context.study(), AnalysisPlans.adjustment(request, context.study().folder()))
                  .adjust();
          return new Reprocessor(context.study(), context.pluginsForDecoding(), context.notices())
                  .reprocess(
                      ReprocessPlan.adjusting(
                          found.run(),
                          found.adjustment(),
                          CapturePlans.currentFolder(),
                          request.reason()))
                  .stream()
                  .flatMap(outcome -> RecordingResults.reprocessed(outcome).stream())
                  .findAny();
        });
  }
}

package concord.client.internal.mapping;

import concord.analysis.internal.annotation.DrawService;
import concord.analysis.internal.index.Series;
import concord.analysis.internal.review.ThinnedTrace;
import concord.capture.internal.reprocessing.Reprocessor;
import concord.client.capture.ReprocessedRun;
import concord.client.recording.ChannelInfo;
import concord.client.recording.ExclusionInfo;
import concord.client.recording.MarkInfo;
import concord.client.recording.RecordedDevice;
import concord.client.recording.RecordingInfo;
import concord.client.recording.RunInfo;
import concord.client.recording.Trace;
import concord.study.internal.event.Exclusion;
import concord.study.internal.event.JournalSummary;
import concord.study.internal.event.LedgerEvent;
import concord.study.internal.event.Manifest;
import concord.study.internal.event.Mark;
import concord.study.internal.event.RunSummary;
import concord.study.internal.event.Tally;
import concord.study.internal.state.Recording;
import concord.study.internal.state.Run;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Results about stored recordings. */
public final class RecordingResults {
  private RecordingResults() {}

  public static RecordingInfo recording(Recording recording, ZoneId zone) {
    Manifest manifest = recording.manifest();
    return new RecordingInfo(
        recording.id(),
        manifest.subject(),
        RecordingInfo.Origin.valueOf(manifest.origin().name()),
        manifest.start(),
        manifest.dated(),
        recording.end().map(LedgerEvent.RecordingEnded::length),
        recording.end().filter(LedgerEvent.RecordingEnded::interrupted).isPresent(),
        manifest.origin() == Manifest.Origin.SIMULATION
            || recording.runs().stream().anyMatch(Run::simulated),
        Optional.ofNullable(manifest.protocol()).map(Manifest.ProtocolUsed::name),
        recording.custody().site(),
        manifest.deviceNames().stream().map(name -> device(recording, name)).toList(),
        IntStream.rangeClosed(1, recording.marks().size())
            .mapToObj(number -> mark(recording.id(), number, recording.mark(number)))
            .toList(),
        recording.exclusions().entrySet().stream()
            .map(numbered -> exclusion(numbered.getKey(), numbered.getValue(), zone))
            .toList(),
        recording.custody().signatures().stream()
            .map(signature -> signature.describe(zone))
            .toList());
  }

  public static MarkInfo mark(String recording, int number, Mark mark) {
    return new MarkInfo(
        recording, number, mark.time(), MarkInfo.Kind.valueOf(mark.kind().name()), mark.text());
  }

  public static MarkInfo mark(DrawService.Drawn drawn) {
    return mark(drawn.recording(), drawn.number(), drawn.mark());
  }

  public static RunInfo run(RunSummary run) {
    Tally tally = run.tally();
    return new RunInfo(
        run.processing().number(),
        run.processing().plugin().toString(),
        tally.accepted(),
        tally.rejected(),
        tally.samples(),
        tally.goodSamples());
  }

  /** Empty if the run would have been the same, and so was not made. */
  public static Optional<ReprocessedRun> reprocessed(Reprocessor.Outcome outcome) {
    return outcome
        .after()
        .map(
            after ->
                new ReprocessedRun(
                    outcome.manifest().id(),
                    outcome.manifest().subject(),
                    outcome.device(),
                    run(after),
                    outcome
                        .before()
                        .map(before -> after.processing().changesFrom(before.processing()))
                        .orElse("decoded for the first time")));
  }

  public static ChannelInfo channel(Series series) {
    Manifest manifest = series.run().manifest();
    return new ChannelInfo(
        series.name(),
        series.channel().quantity(),
        series.run().summary().processing().role(),
        manifest.id(),
        manifest.start(),
        series.first(),
        series.last());
  }

  public static List<Trace> traces(List<ThinnedTrace> traces) {
    return traces.stream()
        .map(
            trace ->
                new Trace(
                    trace.channel(),
                    trace.label(),
                    trace.unit(),
                    trace.seconds(),
                    trace.values(),
                    trace.doubted()))
        .toList();
  }

  private static RecordedDevice device(Recording recording, String name) {
    Optional<RunSummary> run = recording.currentRun(name).map(Run::summary);
    return new RecordedDevice(
        name,
        run.map(summary -> summary.processing().driver())
            .orElse(recording.manifest().setup(name).driver()),
        run.map(RecordingResults::run),
        recording.journal(name).map(JournalSummary::disconnections).orElse(0),
        recording.end().isPresent() ? DeviceNotes.of(recording, name) : List.of());
  }

  private static ExclusionInfo exclusion(int number, Exclusion exclusion, ZoneId zone) {
    return new ExclusionInfo(
        number,
        Optional.ofNullable(exclusion.device()),
        Optional.ofNullable(exclusion.channel()),
        Optional.ofNullable(exclusion.from()),
        Optional.ofNullable(exclusion.to()),
        exclusion.reason(),
        exclusion.describe(zone));
  }
}

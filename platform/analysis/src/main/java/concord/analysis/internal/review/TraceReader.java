package concord.analysis.internal.review;

import static java.util.stream.Collectors.groupingBy;

import concord.analysis.internal.index.Index;
import concord.analysis.internal.index.NamedChannel;
import concord.analysis.internal.series.Outline;
import concord.analysis.internal.series.Point;
import concord.analysis.internal.series.Track;
import concord.analysis.internal.timing.AlignedRun;
import concord.analysis.internal.timing.SampleTiming;
import concord.api.Quality;
import concord.api.Quantity;
import concord.api.Range;
import concord.api.Waveform;
import concord.api.export.AlignedSample;
import concord.common.internal.message.Notices;
import concord.common.internal.text.Durations;
import concord.study.internal.event.Privilege;
import concord.study.internal.folder.StudyFolder;
import concord.study.internal.state.Recording;
import concord.study.internal.state.Run;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads traces: trends from the index, and waveforms from the sample files. */
public final class TraceReader {
  /** Over a longer span a waveform is only a smear. */
  public static final Duration MAX_WAVEFORM = Duration.ofMinutes(2);

  private static final int SLICES = 1200;
  private static final double FASTEST_WAVEFORM_HZ = 2000;

  private final Notices notices;

  /**
   * The waveforms of one recording stay in memory, since each pan would otherwise read its whole
   * file.
   */
  private Map<Run, List<Block>> held = Map.of();

  /** So do the channels that were last shown. One that has been amended since is another key. */
  private final Map<NamedChannel, Track> heldTracks = new ConcurrentHashMap<>();

  private record Block(long startMicros, Waveform waveform) {}

  public TraceReader(Notices notices) {
    this.notices = notices;
  }

  public List<ThinnedTrace> trends(
      StudyFolder study, Recording recording, List<String> names, Range span) throws IOException {
    try (Index index = Index.open(study, notices)) {
      List<NamedChannel> channels =
          names.stream()
              .map(
                  name ->
                      NamedChannel.of(
                          name, index.series(), manifest -> manifest.id().equals(recording.id())))
              .toList();
      heldTracks.keySet().retainAll(channels);
      return channels.stream()
          .map(
              channel ->
                  thinned(
                      channel.name(),
                      channel.quantity(),
                      trackFor(span, channel, index),
                      recording,
                      span))
          .toList();
    }
  }

  private Track trackFor(Range span, NamedChannel channel, Index index) {
    List<Point> outline =
        span.width() >= Outline.MIN_SPAN.toSeconds() && !channel.inverted()
            ? index.outline(channel.series().get(0))
            : List.of();
    return outline.isEmpty()
        ? heldTracks.computeIfAbsent(channel, unread -> unread.track(index, unread.series()))
        : new Track(outline);
  }

  /** Decay curves are left out: they last microseconds. */
  public synchronized List<ThinnedTrace> waveforms(
      StudyFolder study, Recording recording, Range span) throws IOException {
    study.require(Privilege.READ);
    if (span.width() > MAX_WAVEFORM.toSeconds()
        || !study.state().subject(recording.manifest().subject()).isAnalysed()) {
      return List.of();
    }
    Map<Run, List<Block>> wanted = new LinkedHashMap<>();
    for (Run run : recording.currentRuns()) {
      wanted.put(run, held.containsKey(run) ? held.get(run) : read(study, run));
    }
    held = wanted;
    long zero = Durations.epochMicros(recording.manifest().start());
    List<ThinnedTrace> traces = new ArrayList<>();
    wanted.forEach(
        (run, blocks) ->
            blocks.stream()
                .filter(
                    block ->
                        block.startMicros() - zero <= span.high() * 1e6
                            && block.startMicros()
                                    - zero
                                    + Durations.micros(
                                        block.waveform().offset(block.waveform().size()))
                                >= span.low() * 1e6)
                .collect(
                    groupingBy(
                        block -> block.waveform().channel(),
                        LinkedHashMap::new,
                        Collectors.flatMapping(TraceReader::points, Collectors.toList())))
                .forEach(
                    (channel, points) ->
                        traces.add(
                            thinned(
                                run.device() + "." + channel.name(),
                                channel.quantity(),
                                new Track(points),
                                recording,
                                span))));
    return traces;
  }

  private static ThinnedTrace thinned(
      String name, Quantity quantity, Track track, Recording recording, Range span) {
    long zero = Durations.epochMicros(recording.manifest().start());
    return ThinnedTrace.of(
        name,
        quantity,
        track,
        zero,
        zero + Math.round(span.low() * 1e6),
        zero + Math.round(span.high() * 1e6),
        SLICES);
  }

  private static Stream<Point> points(Block block) {
    Waveform wave = block.waveform();
    return IntStream.range(0, wave.size())
        .mapToObj(
            at ->
                new Point(
                    0,
                    block.startMicros() + Durations.micros(wave.offset(at)),
                    wave.value(at),
                    Double.isNaN(wave.value(at)) ? Quality.MISSING : Quality.GOOD));
  }

  private static List<Block> read(StudyFolder study, Run run) throws IOException {
    List<Block> blocks = new ArrayList<>();
    new AlignedRun(study, run)
        .read(
            new AlignedRun.Sink() {
              @Override
              public void sample(AlignedSample aligned, SampleTiming timing) {}

              @Override
              public void waveform(Instant start, Waveform waveform) {
                if (waveform.rateHz() <= FASTEST_WAVEFORM_HZ) {
                  blocks.add(new Block(Durations.epochMicros(start), waveform));
                }
              }
            });
    return blocks;
  }
}

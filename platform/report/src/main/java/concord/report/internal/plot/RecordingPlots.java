package concord.report.internal.plot;

import concord.analysis.internal.comparison.ComparisonResult;
import concord.analysis.internal.comparison.RecordingTracks;
import concord.analysis.internal.pairing.PairingPlan;
import concord.analysis.internal.series.Point;
import concord.analysis.internal.series.Track;
import concord.analysis.internal.statistics.Evidence;
import concord.api.Quantity;
import concord.common.internal.text.Durations;
import concord.common.internal.text.Format;
import concord.report.internal.chart.Chart;
import concord.report.internal.chart.Panels;
import concord.report.internal.chart.Svg;
import concord.report.internal.content.Part;
import concord.report.internal.content.Results;
import concord.report.internal.document.Figure;
import concord.study.internal.event.Mark;
import concord.study.internal.state.Recording;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The course of each recording, with all of an analysis's test devices and their reference. */
public final class RecordingPlots {
  private static final int MAX_WIDE = 12;

  private final List<Part> parts;
  private final Results results;
  private final Map<String, List<Traced>> byRecording = new LinkedHashMap<>();

  private record Traced(Part part, ComparisonResult comparison, RecordingTracks tracks) {
    TrendPlot.Line test() {
      return line(part.test(), tracks.tests(), 1.2);
    }

    TrendPlot.Line reference() {
      return isOfDraws()
          ? line(new Part.Device(part.reference().label(), Svg.INK), tracks.references(), 6)
          : line(part.reference(), tracks.references(), 2.4);
    }

    boolean isOfDraws() {
      return comparison.pairing().mode() == PairingPlan.Mode.DRAW;
    }

    private TrendPlot.Line line(Part.Device device, Track track, double strokeWidth) {
      return new TrendPlot.Line(
          device.label(),
          track.usable(comparison.request().scope().worstQuality()),
          device.colour(),
          strokeWidth);
    }
  }

  public RecordingPlots(Results.Chapter chapter, Results results) {
    this.parts = chapter.parts();
    this.results = results;
    for (Part part : parts) {
      part.study()
          .ifPresent(
              comparison ->
                  comparison
                      .recordings()
                      .forEach(
                          paired ->
                              byRecording
                                  .computeIfAbsent(
                                      paired.tracks().recording().id(), first -> new ArrayList<>())
                                  .add(new Traced(part, comparison, paired.tracks()))));
    }
  }

  /** Whether each fills the page's width: the only one does, and so do a few with marks to read. */
  public boolean areWide() {
    return byRecording.size() == 1
        || (byRecording.size() <= MAX_WIDE
            && byRecording.values().stream()
                .anyMatch(traced -> !traced.get(0).tracks().recording().marks().isEmpty()));
  }

  public List<Figure> figures() {
    boolean wide = areWide();
    return List.copyOf(byRecording.values()).parallelStream()
        .map(traced -> figure(traced, wide))
        .toList();
  }

  private Figure figure(List<Traced> traced, boolean wide) {
    Traced first = traced.get(0);
    Recording recording = first.tracks().recording();
    TrendPlot.Line reference = first.reference();
    List<TrendPlot.Line> tests = traced.stream().map(Traced::test).toList();
    List<TrendPlot.Line> all = Stream.concat(Stream.of(reference), tests.stream()).toList();
    TrendPlot plot = new TrendPlot(all, wide);

    // A test in another unit gets a panel of its own. Draws are black dots on top, since a line
    // would hide
    // them.
    List<Chart> panels = new ArrayList<>();
    List<TrendPlot.Line> overlaid = new ArrayList<>();
    for (int at = 0; at < tests.size(); at++) {
      Evidence evidence = traced.get(at).part().evidence();
      if (evidence.sameUnit()) {
        overlaid.add(tests.get(at));
      } else {
        panels.add(
            plot.chart(evidence.test(), List.of(tests.get(at)), recording.phases(), List.of()));
      }
    }
    overlaid.add(first.isOfDraws() ? overlaid.size() : 0, reference);
    List<Mark> marks =
        recording.marks().stream()
            .filter(mark -> !first.isOfDraws() || mark.kind() != Mark.Kind.DRAW)
            .toList();
    Quantity quantity = first.part().evidence().reference();
    panels.add(
        plot.chart(
            overlaid.size() > 1 ? quantity.monitoredAs() : quantity,
            overlaid,
            recording.phases(),
            marks));

    String subject = first.tracks().subject();
    boolean dated =
        recording.manifest().dated()
            && all.stream().anyMatch(line -> !line.track().points().isEmpty());
    return new Figure(
        parts.get(0).figureName("trend-" + subject + "-" + recording.id()),
        panels.size() == 1 ? panels.get(0).svg() : Panels.stacked("", panels),
        subject + (dated ? ", from " + Format.moment(plot.start(), results.zone()) : "") + ".",
        results
            .listed()
            .filter(subjects -> subjects.test(subject))
            .map(any -> table(all, plot.start())));
  }

  private static Figure.Data table(List<TrendPlot.Line> lines, Instant start) {
    long startMicros = Durations.epochMicros(start);
    return new Figure.Data(
        List.of("device", "seconds", "value"),
        lines.stream().mapToInt(line -> line.track().points().size()).sum(),
        row -> {
          int line = 0;
          int at = row;
          while (at >= lines.get(line).track().points().size()) {
            at -= lines.get(line++).track().points().size();
          }
          Point point = lines.get(line).track().points().get(at);
          return List.of(
              lines.get(line).name(),
              Format.plain((point.timeMicros() - startMicros) / 1e6),
              Format.plain(point.value()));
        });
  }
}

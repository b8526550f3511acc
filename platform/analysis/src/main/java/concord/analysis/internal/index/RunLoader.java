package concord.analysis.internal.index;

import concord.analysis.internal.series.Outline;
import concord.analysis.internal.series.Point;
import concord.analysis.internal.timing.AlignedRun;
import concord.analysis.internal.timing.ClockLine;
import concord.analysis.internal.timing.ClockSegment;
import concord.analysis.internal.timing.SampleTiming;
import concord.api.Channel;
import concord.api.Event;
import concord.api.Quantity;
import concord.api.Sample;
import concord.api.export.AlignedSample;
import concord.common.internal.message.Progress;
import concord.common.internal.text.Durations;
import concord.study.internal.clock.ClockCorrection;
import concord.study.internal.event.Manifest;
import concord.study.internal.event.Tally;
import concord.study.internal.journal.ClockKind;
import concord.study.internal.journal.Processing;
import concord.study.internal.journal.SampleFileWriter;
import concord.study.internal.state.Run;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Writes one run's rows. Ids depend on the ledger alone, so a rebuilt index is the same. */
final class RunLoader implements AlignedRun.Sink {
  private final Run run;
  private final Sql.Inserter values;
  private final Sql.Inserter events;
  private final Progress progress;
  private final Map<Channel, Extent> series = new LinkedHashMap<>();
  private final Map<ClockLine, Long> lines = new LinkedHashMap<>();
  private int eventCount;

  /** The rows of one series. */
  private static final class Extent {
    final int id;
    final Outline outline = new Outline();
    long count;
    long firstMicros = Long.MAX_VALUE;
    long lastMicros = Long.MIN_VALUE;

    Extent(int id) {
      this.id = id;
    }

    /** Asking the view for the span would read every row again, and slow a rebuild by a third. */
    void add(long timeMicros) {
      count++;
      firstMicros = Math.min(firstMicros, timeMicros);
      lastMicros = Math.max(lastMicros, timeMicros);
    }

    long firstId() {
      return (long) id << Integer.SIZE;
    }

    long lastId() {
      return firstId() + count - 1;
    }
  }

  private RunLoader(Run run, Sql.Inserter values, Sql.Inserter events, Progress progress) {
    this.progress = progress;
    this.run = run;
    this.values = values;
    this.events = events;
  }

  static void load(Sql sql, Run run, AlignedRun aligned, Progress progress) throws IOException {
    try (Sql.Inserter values = sql.into("device_values", 10);
        Sql.Inserter events = sql.into("device_events", 5)) {
      RunLoader loader = new RunLoader(run, values, events, progress);
      aligned.read(loader);
      loader.describeLines(sql);
      loader.describeSeries(sql);
      loader.writeOutlines(sql);
    }
    describeClock(sql, run, aligned.clock());
    describeRun(sql, run);
  }

  static void unload(Sql sql, int run) {
    long first = ((long) run * SampleFileWriter.MAX_CHANNELS) << Integer.SIZE;
    long next = ((run + 1L) * SampleFileWriter.MAX_CHANNELS) << Integer.SIZE;
    sql.execute("DELETE FROM device_values WHERE id >= ? AND id < ?", first, next);
    sql.execute("DELETE FROM outlines WHERE id >= ? AND id < ?", first, next);
    for (String table : List.of("series", "clock_models", "clock_lines", "device_events")) {
      sql.execute("DELETE FROM " + table + " WHERE run = ?", run);
    }
    sql.execute("DELETE FROM runs WHERE id = ?", run);
  }

  @Override
  public void sample(AlignedSample aligned, SampleTiming timing) {
    Sample sample = aligned.sample();
    Extent extent =
        series.computeIfAbsent(
            sample.channel(),
            channel -> new Extent(run.id() * SampleFileWriter.MAX_CHANNELS + series.size()));
    long timeMicros = Durations.epochMicros(aligned.time());
    extent.add(timeMicros);
    extent.outline.add(
        new Point(
            extent.firstId() + aligned.index(), timeMicros, sample.value(), sample.quality()));
    progress.step();
    String deviceTime = ClockKind.iso(sample.time());
    values.add(
        extent.firstId() + aligned.index(),
        extent.id,
        lines.computeIfAbsent(
            timing.line(), line -> ((long) run.id() << Integer.SIZE) + lines.size()),
        Sql.orNull(timing.clockSeconds()),
        timing.arrival().map(Durations::epochMicros).orElse(null),
        deviceTime.isEmpty() ? null : deviceTime,
        Durations.seconds(sample.period()),
        Sql.orNull(sample.value()),
        sample.quality().id(),
        String.join(" ", sample.flags()));
  }

  @Override
  public void event(Instant time, Event event) {
    // A simulator repeats its mark all the time, and the run's own row already says so.
    if (event.kind() != Event.Kind.SIMULATED) {
      events.add(
          run.id(),
          ++eventCount,
          Durations.epochMicros(time),
          event.kind().name().toLowerCase(Locale.ROOT),
          event.text());
    }
  }

  @Override
  public void rejection(Instant time, String reason) {
    events.add(run.id(), ++eventCount, Durations.epochMicros(time), "skipped", reason);
  }

  private void describeLines(Sql sql) {
    try (Sql.Inserter rows = sql.into("clock_lines", 10)) {
      lines.forEach(
          (line, id) ->
              rows.add(
                  id,
                  run.id(),
                  line.source().id(),
                  Durations.seconds(line.origin()),
                  Durations.epochMicros(line.anchor()),
                  line.offsetSeconds(),
                  line.drift(),
                  Durations.epochMicros(line.correction().origin()),
                  line.correction().offsetSeconds(),
                  line.correction().drift()));
    }
  }

  private void describeSeries(Sql sql) {
    try (Sql.Inserter rows = sql.into("series", 10)) {
      series.forEach(
          (channel, extent) -> {
            Quantity quantity = channel.quantity();
            rows.add(
                extent.id,
                run.id(),
                channel.name(),
                quantity.id(),
                quantity.label(),
                quantity.unit(),
                extent.firstId(),
                extent.lastId(),
                extent.firstMicros,
                extent.lastMicros);
          });
    }
  }

  private void writeOutlines(Sql sql) {
    try (Sql.Inserter rows = sql.into("outlines", 4)) {
      series.values().stream()
          .filter(
              extent ->
                  extent.lastMicros - extent.firstMicros >= Durations.micros(Outline.MIN_SPAN))
          .flatMap(extent -> extent.outline.points().stream())
          .forEach(
              point ->
                  rows.add(
                      point.id(),
                      point.timeMicros(),
                      Sql.orNull(point.value()),
                      point.quality().id()));
    }
  }

  private static void describeClock(Sql sql, Run run, List<ClockSegment> segments) {
    try (Sql.Inserter rows = sql.into("clock_models", 7)) {
      int number = 0;
      for (ClockSegment segment : segments) {
        rows.add(
            run.id(),
            ++number,
            segment.readings(),
            Durations.seconds(segment.origin()),
            segment.offsetSeconds(),
            segment.drift() * 1e6,
            segment.kind() == ClockKind.NONE ? "arrival" : "fitted");
      }
      ClockCorrection stated = run.amendments().clock();
      if (segments.isEmpty() || !stated.points().isEmpty()) {
        Instant start = run.manifest().start();
        boolean byArrival = run.manifest().origin() != Manifest.Origin.IMPORT;
        rows.add(
            run.id(),
            ++number,
            stated.points().size(),
            0,
            Durations.seconds(Duration.between(start, stated.line().apply(start))),
            stated.drift() * 1e6,
            !stated.points().isEmpty() ? "stated" : byArrival ? "arrival" : "file");
      }
    }
  }

  private static void describeRun(Sql sql, Run run) {
    Processing how = run.summary().processing();
    Tally tally = run.summary().tally();
    try (Sql.Inserter rows = sql.into("runs", 15)) {
      rows.add(
          run.id(),
          run.manifest().subject(),
          run.manifest().id(),
          how.device(),
          how.number(),
          how.driver(),
          how.role().id(),
          how.plugin().name(),
          how.plugin().version(),
          run.simulated(),
          tally.accepted(),
          tally.rejected(),
          run.summary().sha256(),
          how.describedInALine(),
          run.amendments().fingerprint());
    }
  }
}

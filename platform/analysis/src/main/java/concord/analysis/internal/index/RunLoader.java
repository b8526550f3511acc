package concord.analysis.internal.index;

import concord.analysis.internal.timing.AlignedRun;
import concord.analysis.internal.timing.ClockSegment;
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
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;

/** Writes one run's rows. Ids depend on the ledger alone, so a rebuilt index is the same. */
final class RunLoader implements AlignedRun.Sink {
  private final Run run;
  private final Sql.Inserter trend;
  private final Sql.Inserter events;
  private final Progress progress;
  private final Map<Channel, Extent> series = new LinkedHashMap<>();
  private int eventCount;

  private record Extent(int id, LongSummaryStatistics times) {
    long firstId() {
      return (long) id << Integer.SIZE;
    }
  }

  private RunLoader(Run run, Sql.Inserter trend, Sql.Inserter events, Progress progress) {
    this.progress = progress;
    this.run = run;
    this.trend = trend;
    this.events = events;
  }

  static void load(Sql sql, Run run, AlignedRun aligned, Progress progress) throws IOException {
    try (Sql.Inserter trend = sql.into("trend", 9);
        Sql.Inserter events = sql.into("device_events", 5)) {
      RunLoader loader = new RunLoader(run, trend, events, progress);
      aligned.read(loader);
      loader.describeSeries(sql);
    }
    describeClock(sql, run, aligned.clock());
    describeRun(sql, run);
  }

  static void unload(Sql sql, int run) {
    long first = ((long) run * SampleFileWriter.MAX_CHANNELS) << Integer.SIZE;
    long next = ((run + 1L) * SampleFileWriter.MAX_CHANNELS) << Integer.SIZE;
    sql.execute("DELETE FROM trend WHERE id >= ? AND id < ?", first, next);
    for (String table : List.of("series", "clock_models", "device_events")) {
      sql.execute("DELETE FROM " + table + " WHERE run = ?", run);
    }
    sql.execute("DELETE FROM runs WHERE id = ?", run);
  }

  @Override
  public void sample(AlignedSample aligned, Optional<Instant> arrival) {
    Sample sample = aligned.sample();
    Extent extent =
        series.computeIfAbsent(
            sample.channel(),
            channel ->
                new Extent(
                    run.id() * SampleFileWriter.MAX_CHANNELS + series.size(),
                    new LongSummaryStatistics()));
    long time = Durations.epochMicros(aligned.time());
    extent.times().accept(time);
    progress.step();
    String deviceTime = ClockKind.iso(sample.time());
    trend.add(
        extent.firstId() + aligned.index(),
        extent.id(),
        time,
        arrival.map(Durations::epochMicros).orElse(null),
        deviceTime.isEmpty() ? null : deviceTime,
        Durations.seconds(sample.period()),
        Double.isNaN(sample.value()) ? null : sample.value(),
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

  private void describeSeries(Sql sql) {
    try (Sql.Inserter rows = sql.into("series", 10)) {
      series.forEach(
          (channel, extent) -> {
            Quantity quantity = channel.quantity();
            LongSummaryStatistics times = extent.times();
            rows.add(
                extent.id(),
                run.id(),
                channel.name(),
                quantity.id(),
                quantity.label(),
                quantity.unit(),
                extent.firstId(),
                extent.firstId() + times.getCount() - 1,
                times.getMin(),
                times.getMax());
          });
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
            Durations.seconds(Duration.between(start, stated.function().apply(start))),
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

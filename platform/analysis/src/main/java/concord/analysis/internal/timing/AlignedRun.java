package concord.analysis.internal.timing;

import static java.util.Objects.requireNonNull;

import concord.api.DeviceTime;
import concord.api.Event;
import concord.api.Quality;
import concord.api.Rejection;
import concord.api.Sample;
import concord.api.Specimen;
import concord.api.Waveform;
import concord.api.export.AlignedSample;
import concord.common.internal.io.Sha256;
import concord.common.internal.message.RefusedException;
import concord.study.internal.clock.ClockCorrection;
import concord.study.internal.clock.DatedTimes;
import concord.study.internal.clock.Timeline;
import concord.study.internal.event.Exclusion;
import concord.study.internal.event.Manifest;
import concord.study.internal.folder.StudyFolder;
import concord.study.internal.journal.CurrentResults;
import concord.study.internal.journal.DecodedSink;
import concord.study.internal.journal.SampleFileReader;
import concord.study.internal.state.Run;
import concord.study.internal.state.SpecimenHistory;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * Reads a run's sample file with every result placed in UTC, and the ledger's amendments applied.
 * Needs no plugin and no database.
 */
public final class AlignedRun {
  private final Run run;
  private final Path file;
  private final List<ClockSegment> clock;
  private final CurrentResults results = new CurrentResults();

  /** Takes the results of a run in their order. */
  public interface Sink {

    void sample(AlignedSample aligned, SampleTiming timing) throws IOException;

    default void waveform(Instant start, Waveform waveform) throws IOException {}

    default void event(Instant time, Event event) {}

    default void rejection(Instant time, String reason) {}
  }

  /** Refuses a file that is not the one the ledger sealed. */
  public AlignedRun(StudyFolder study, Run run) throws IOException {
    this.run = run;
    this.file = study.folderOf(run.manifest()).resolve(run.summary().processing().fileName());
    if (run.isSealed()
        && (!Files.exists(file) || !Sha256.of(file).equals(run.summary().sha256()))) {
      throw new RefusedException(
          "%s is %s. Restore it from a backup."
              .formatted(
                  file, Files.exists(file) ? "different from what was recorded" : "missing"));
    }
    ClockFit fit = new ClockFit();
    if (!isImport() || run.hasSpecimens()) {
      play(isImport() ? results : fit.and(results));
    }
    this.clock = fit.segments();
  }

  /** The model of the device's clock; empty for an import, or a device that sends no time. */
  public List<ClockSegment> clock() {
    return clock;
  }

  public void read(Sink sink) throws IOException {
    Timeline timeline =
        isImport()
            ? run.manifest().fileTimeline(run.device())
            : new LiveTimeline(run.manifest().start(), clock);
    try {
      play(new Placing(timeline, sink));
    } catch (UncheckedIOException fault) {
      throw requireNonNull(fault.getCause());
    }
  }

  /** The analyser's own time of each dated specimen, also where another run's report counts. */
  public SortedMap<String, Instant> specimenTimes() {
    ZoneId zone = run.manifest().setup(run.device()).zone();
    SortedMap<String, Instant> times = new TreeMap<>();
    for (Sample sample : results.samples()) {
      DatedTimes.instant(sample.time(), zone)
          .ifPresent(time -> times.put(sample.specimen().id(), time));
    }
    return times;
  }

  private void play(DecodedSink sink) throws IOException {
    if (run.isSealed()) {
      SampleFileReader.read(file, sink);
    } else {
      SampleFileReader.readSoFar(file, sink);
    }
  }

  private boolean isImport() {
    return run.manifest().origin() == Manifest.Origin.IMPORT;
  }

  private final class Placing implements DecodedSink {
    private final Timeline timeline;
    private final SampleTimings timings;
    private final Sink sink;
    private final Map<String, Long> counts = new HashMap<>();
    private final ClockCorrection.Line corrected = run.amendments().clock().line();
    private long specimenSamples;

    Placing(Timeline timeline, Sink sink) {
      this.timeline = timeline;
      this.timings = new SampleTimings(run.manifest(), timeline);
      this.sink = sink;
    }

    @Override
    public void reading(Duration arrival, DeviceTime time) {
      timeline.reading(time);
    }

    @Override
    public void sample(Duration arrival, Sample decoded) {
      Specimen specimen = decoded.specimen();
      if (specimen.isPresent()
          && (!run.isSealed()
              || !results.counts(specimenSamples++, decoded)
              || !run.amendments().specimens().containsKey(specimen.id()))) {
        return;
      }
      long index = counts.merge(decoded.channel().name(), 1L, Long::sum) - 1;
      try {
        if (specimen.isPresent()) {
          giveSpecimen(index, arrival, decoded);
        } else {
          giveTrend(index, arrival, decoded);
        }
      } catch (IOException fault) {
        throw new UncheckedIOException(fault);
      }
    }

    @Override
    public void waveform(Duration arrival, Waveform waveform) {
      Instant start = place(arrival, waveform.start());
      Duration length = waveform.offset(waveform.size());
      try {
        if (!run.amendments()
            .own()
            .excludes(waveform.channel().name(), start.plus(length.dividedBy(2)), length)) {
          sink.waveform(start, waveform);
        }
      } catch (IOException fault) {
        throw new UncheckedIOException(fault);
      }
    }

    private void giveTrend(long index, Duration arrival, Sample sample) throws IOException {
      Instant placed = timeline.place(arrival, sample.time());
      Instant time = corrected.apply(placed);
      boolean excluded =
          run.amendments().own().excludes(sample.channel().name(), time, sample.period());
      sink.sample(
          new AlignedSample(index, time, excludedIf(excluded, withDoubtsOfTime(sample, time))),
          timings.ofTrend(arrival, sample.time(), placed, corrected));
    }

    private void giveSpecimen(long index, Duration arrival, Sample sample) throws IOException {
      SpecimenHistory history =
          requireNonNull(run.amendments().specimens().get(sample.specimen().id()));
      Function<ZoneId, Instant> shown = zone -> shownFor(arrival, sample.time(), zone);
      Instant own = shown.apply(history.zone());
      boolean excluded = history.excludes(sample.channel().name(), shown);
      sink.sample(
          new AlignedSample(index, history.time(own), excludedIf(excluded, sample)),
          timings.ofSpecimen(arrival, sample.time(), own, history));
    }

    private static Sample excludedIf(boolean excluded, Sample sample) {
      return excluded ? sample.flagged(Exclusion.FLAG, Quality.INVALID) : sample;
    }

    private Sample withDoubtsOfTime(Sample sample, Instant time) {
      Sample paced = timeline.isOffPace() ? sample.flagged("off_pace", Quality.GOOD) : sample;
      return isBacklog(time) ? paced.flagged("before_start", Quality.GOOD) : paced;
    }

    /** A port may hand over what it had gathered before it was opened. */
    private boolean isBacklog(Instant time) {
      return run.manifest().origin() == Manifest.Origin.LIVE
          && time.isBefore(corrected.apply(run.manifest().start()).minusSeconds(2));
    }

    private Instant place(Duration arrival, DeviceTime time) {
      return corrected.apply(timeline.place(arrival, time));
    }

    /** A result may come days after its draw, so its arrival says nothing. */
    private Instant shownFor(Duration arrival, DeviceTime time, ZoneId zone) {
      return DatedTimes.instant(time, zone).orElseGet(() -> timeline.place(arrival, time));
    }

    @Override
    public void event(Duration arrival, Event event) {
      sink.event(place(arrival, event.time()), event);
    }

    @Override
    public void rejected(Duration arrival, Rejection rejection) {
      String where = rejection.line() > 0 ? "line " + rejection.line() + ": " : "";
      sink.rejection(place(arrival, DeviceTime.NONE), where + rejection.reason());
    }
  }
}

package concord.core.internal.store;

import static java.util.Objects.requireNonNull;

import concord.api.DeviceTime;
import concord.api.Event;
import concord.api.Rejection;
import concord.api.Sample;
import concord.api.export.AlignedSample;
import concord.core.internal.clock.ClockFit;
import concord.core.internal.clock.ClockSegment;
import concord.core.internal.clock.LiveTimeline;
import concord.core.internal.clock.Timeline;
import concord.core.internal.journal.Decoded;
import concord.core.internal.journal.SampleFileReader;
import concord.core.internal.study.Manifest;
import concord.core.internal.study.Run;
import concord.core.internal.study.Study;
import concord.core.internal.support.Refusal;
import concord.core.internal.support.Sha256;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads a run's sample file with every result placed in UTC. Needs no plugin and no database. */
public final class AlignedRun {
  private final Run run;
  private final Path file;
  private final List<ClockSegment> clock;

  /** Takes the results of a run in their order. */
  public interface Sink {

    /** {@code arrival} is empty for an imported file. */
    void sample(AlignedSample aligned, Optional<Instant> arrival) throws IOException;

    default void event(Instant time, Event event) {}

    default void rejection(Instant time, String reason) {}
  }

  /** Refuses a file that is not the one the ledger sealed. */
  public AlignedRun(Study study, Run run) throws IOException {
    this.run = run;
    this.file = study.folderOf(run.manifest()).resolve(run.summary().processing().fileName());
    if (!Files.exists(file) || !Sha256.of(file).equals(run.summary().sha256())) {
      throw new Refusal(
          "%s is %s. Restore it from a backup."
              .formatted(file, Files.exists(file) ? "not as it was recorded" : "missing"));
    }
    ClockFit fit = new ClockFit();
    if (!isImport()) {
      SampleFileReader.read(file, fit);
    }
    this.clock = fit.segments();
  }

  /** The model of the device's clock; empty for an import, or a device that sends no time. */
  List<ClockSegment> clock() {
    return clock;
  }

  public void read(Sink sink) throws IOException {
    Timeline timeline =
        isImport()
            ? run.manifest().fileTimeline(run.device())
            : new LiveTimeline(run.manifest().start(), clock);
    try {
      SampleFileReader.read(file, new Placing(timeline, sink));
    } catch (UncheckedIOException fault) {
      throw requireNonNull(fault.getCause());
    }
  }

  private boolean isImport() {
    return run.manifest().origin() == Manifest.Origin.IMPORT;
  }

  private final class Placing implements Decoded {
    private final Timeline timeline;
    private final Sink sink;
    private final Map<String, Long> counts = new HashMap<>();

    Placing(Timeline timeline, Sink sink) {
      this.timeline = timeline;
      this.sink = sink;
    }

    @Override
    public void reading(Duration arrival, DeviceTime time) {
      timeline.reading(time);
    }

    @Override
    public void sample(Duration arrival, Sample sample) {
      long index = counts.merge(sample.channel().name(), 1L, Long::sum) - 1;
      try {
        sink.sample(
            new AlignedSample(index, timeline.place(arrival, sample.time()), sample),
            isImport() ? Optional.empty() : Optional.of(run.manifest().start().plus(arrival)));
      } catch (IOException fault) {
        throw new UncheckedIOException(fault);
      }
    }

    @Override
    public void event(Duration arrival, Event event) {
      sink.event(timeline.place(arrival, event.time()), event);
    }

    @Override
    public void rejected(Duration arrival, Rejection rejection) {
      String where = rejection.line() > 0 ? "line " + rejection.line() + ": " : "";
      sink.rejection(timeline.place(arrival, DeviceTime.NONE), where + rejection.reason());
    }
  }
}

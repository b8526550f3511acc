package concord.exchange.internal.table;

import concord.api.DeviceTime;
import concord.api.Event;
import concord.api.Quality;
import concord.api.Sample;
import concord.api.Waveform;
import concord.common.internal.concurrent.WriteBehind;
import concord.common.internal.table.Csv;
import concord.common.internal.text.Durations;
import concord.common.internal.text.Format;
import concord.study.internal.clock.FileTimeline;
import concord.study.internal.clock.Timeline;
import concord.study.internal.journal.ClockKind;
import concord.study.internal.journal.CurrentResults;
import concord.study.internal.journal.DecodedSink;
import java.io.Closeable;
import java.io.IOException;
import java.io.Writer;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A decoder's results as CSV, timed from the first reading of the device's clock. */
public final class DecodedCsv implements DecodedSink, Closeable {
  private static final List<String> HEADER =
      List.of("elapsed_s", "device_time", "channel", "value", "unit", "quality", "flags");

  private final Writer out;
  private final boolean waveforms;
  private final Timeline timeline =
      new FileTimeline(ZoneOffset.UTC, Instant.EPOCH, LocalDate.EPOCH);
  private final CurrentResults results = new CurrentResults();
  private final WriteBehind<Row> rows = new WriteBehind<>(this::write);
  private @Nullable Csv csv;
  private @Nullable Instant first;
  private boolean simulated;

  /** {@code elapsedS} is NaN for a value without a time. */
  private record Row(double elapsedS, Sample sample) {}

  public DecodedCsv(Writer out, boolean waveforms) {
    this.out = out;
    this.waveforms = waveforms;
  }

  @Override
  public void reading(Duration arrival, DeviceTime time) {
    if (!(time instanceof DeviceTime.None)) {
      timeline.reading(time);
      first = first == null ? timeline.place(arrival, time) : first;
    }
  }

  @Override
  public void sample(Duration arrival, Sample sample) {
    if (sample.specimen().isPresent()) {
      // A correction may yet replace it.
      results.sample(arrival, sample);
    } else {
      row(sample);
    }
  }

  /**
   * Writes what was held back. Not called for a file that is refused, which so prints nothing more.
   */
  public void finish() {
    rows.flush();
    if (csv == null) {
      csv = new Csv(out, HEADER);
      first = null;
    }
    results.samples().forEach(this::row);
    rows.flush();
  }

  /** How many values a later report of the same specimen replaced. */
  public long replaced() {
    return results.replaced();
  }

  private void row(Sample decoded) {
    Sample sample = simulated ? decoded.flagged("simulated", Quality.GOOD) : decoded;
    rows.add(new Row(elapsedS(sample.time()), sample));
  }

  @Override
  public void waveform(Duration arrival, Waveform waveform) {

    for (int index = 0; waveforms && index < waveform.size(); index++) {
      // Single precision, as a study stores it.
      float value = (float) waveform.value(index);
      DeviceTime time = waveform.start().plus(waveform.offset(index));
      row(
          Float.isFinite(value)
              ? Sample.of(waveform.channel(), Double.parseDouble(Float.toString(value)), time)
              : Sample.missing(waveform.channel(), time));
    }
  }

  @Override
  public void event(Duration arrival, Event event) {
    simulated |= event.kind() == Event.Kind.SIMULATED;
  }

  /** The header waits for the first row, so that a refused file prints nothing. */
  private void write(Row row) {
    if (csv == null) {
      csv = new Csv(out, HEADER);
    }
    Sample sample = row.sample();
    csv.row(
        Format.plain(row.elapsedS()),
        ClockKind.iso(sample.time()),
        sample.channel().name(),
        Format.plain(sample.value()),
        sample.channel().quantity().unit(),
        sample.quality().id(),
        String.join(" ", sample.flags()));
  }

  private double elapsedS(DeviceTime time) {
    if (time instanceof DeviceTime.None) {
      return Double.NaN;
    }
    Instant placed = timeline.place(Duration.ZERO, time);
    first = first == null ? placed : first;
    return (Durations.epochMicros(placed) - Durations.epochMicros(first)) / 1e6;
  }

  @Override
  public void close() throws IOException {
    rows.flush();
    if (csv != null) {
      csv.flush();
    }
  }
}

package concord.study.internal.run;

import concord.api.DeviceTime;
import concord.api.Event;
import concord.api.Quality;
import concord.api.Rejection;
import concord.api.Sample;
import concord.api.Waveform;
import concord.common.internal.message.RefusedException;
import concord.study.internal.event.Tally;
import concord.study.internal.journal.DecodedSink;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Counts what a decoder gives, and warns of each kind of trouble once. Any thread may look. */
public final class TallyCounter implements DecodedSink {
  /** A plugin that puts the input into its reasons must not flood the ledger or the screen. */
  private static final int MAX_KINDS = 20;

  private static final int MAX_SENTENCES = 200;

  private final Consumer<String> warnings;
  private final Map<String, Long> rejections = new HashMap<>();
  private final Set<String> warned = new HashSet<>();
  private final Map<String, Sample> latest = new LinkedHashMap<>();
  private final Map<String, Long> specimens = new HashMap<>();
  private final AtomicLong accepted = new AtomicLong();
  private volatile @Nullable Duration lastAccepted;
  private final Set<String> description = new LinkedHashSet<>();
  private boolean hasWaveforms;
  private boolean hasMeasurements;
  private boolean latestIsStale;
  private @Nullable Duration valuesCurrentUntil;
  private long firstSkippedLine;
  private long samples;
  private long goodSamples;
  private int failures;
  private @Nullable String serialNumber;
  private boolean simulated;
  private boolean quietOnRejections;

  public TallyCounter(Consumer<String> warnings) {
    this.warnings = warnings;
  }

  /** Takes no lock, since readings come by the million and from one thread. */
  @Override
  public void reading(Duration arrival, DeviceTime time) {
    accepted.setRelease(accepted.getPlain() + 1);
    if (!arrival.equals(lastAccepted)) {
      lastAccepted = arrival;
    }
  }

  @Override
  public synchronized void sample(Duration arrival, Sample sample) {
    samples++;
    if (sample.specimen().isPresent()) {
      specimens.merge(sample.specimen().id(), sample.specimen().revision(), Math::max);
    }
    goodSamples += sample.quality() == Quality.GOOD ? 1 : 0;
    if (latestIsStale) {
      latest.clear();
      latestIsStale = false;
    }
    latest.put(sample.channel().name(), sample);
    hasMeasurements |= sample.quality().compareTo(Quality.INVALID) < 0;
    // A missing value with a flag still tells how the device is doing.
    if (sample.quality() != Quality.MISSING || !sample.flags().isEmpty()) {
      valueCame(arrival.plus(sample.period()));
    }
  }

  @Override
  public synchronized void waveform(Duration arrival, Waveform waveform) {
    hasWaveforms = true;
    if (IntStream.range(0, waveform.size()).anyMatch(at -> !Double.isNaN(waveform.value(at)))) {
      hasMeasurements = true;
      valueCame(arrival);
    }
  }

  private void valueCame(Duration currentUntil) {
    if (valuesCurrentUntil == null || currentUntil.compareTo(valuesCurrentUntil) > 0) {
      valuesCurrentUntil = currentUntil;
    }
  }

  @Override
  public synchronized void event(Duration arrival, Event event) {
    switch (event.kind()) {
      case SERIAL_NUMBER -> serialNumber = event.text();
      case SIMULATED -> simulated = true;
      case WARNING -> warnOnce(event.text() + ".");
      case DESCRIPTION -> {
        if (description.size() < MAX_SENTENCES) {
          description.add(event.text() + ".");
        }
      }
      case NOTE, ALARM -> {}
    }
  }

  @Override
  public synchronized void rejected(Duration arrival, Rejection rejection) {
    firstSkippedLine = firstSkippedLine == 0 ? rejection.line() : firstSkippedLine;
    boolean room = rejections.size() < MAX_KINDS || rejections.containsKey(rejection.reason());
    if (rejections.merge(room ? rejection.reason() : "other reasons", 1L, Long::sum) == 1
        && room
        && !quietOnRejections) {
      warnOnce(
          (rejection.line() > 0 ? "line " + rejection.line() : "a message")
              + " was skipped: "
              + rejection.reason()
              + ".");
    }
  }

  @Override
  public synchronized void interrupted(Duration arrival) {
    // Kept until there are newer ones, for a device that calls anew with each message.
    latestIsStale = true;
  }

  public synchronized void failed(RefusedException fault) {
    failures++;
    warnOnce(fault.getMessage() + " The raw bytes are still being kept.");
  }

  /** Stopping nearly always cuts a line in two, which is counted but is no news. */
  public synchronized void expectCutLine() {
    quietOnRejections = true;
  }

  public synchronized Tally tally() {
    return new Tally(
        accepted.get(),
        Map.copyOf(rejections),
        samples,
        goodSamples,
        failures,
        serialNumber,
        simulated,
        Map.copyOf(specimens));
  }

  public synchronized boolean hasValues() {
    return samples > 0 || hasWaveforms;
  }

  /** 0 if none was, or the format has no lines. */
  public synchronized long firstSkippedLine() {
    return firstSkippedLine;
  }

  /** What the decoder has said of how it reads its input. */
  public synchronized List<String> description() {
    return List.copyOf(description);
  }

  /** The last sample of each channel, from the latest connection that gave any. */
  public synchronized List<Sample> latest() {
    return List.copyOf(latest.values());
  }

  /** Whether any value so far was a measurement, even a doubtful one. */
  public synchronized boolean hasMeasurements() {
    return hasMeasurements;
  }

  /** When the last value came, plus the period that it sums up: the next is not due before then. */
  public synchronized Optional<Duration> valuesCurrentUntil() {
    return Optional.ofNullable(valuesCurrentUntil);
  }

  public Optional<Duration> lastAccepted() {
    return Optional.ofNullable(lastAccepted);
  }

  private void warnOnce(String message) {
    if (warned.size() < 2 * MAX_KINDS && warned.add(message)) {
      warnings.accept(message);
    }
  }
}

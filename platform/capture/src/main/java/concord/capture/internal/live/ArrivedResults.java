package concord.capture.internal.live;

import static java.util.Objects.requireNonNull;

import concord.api.Sample;
import concord.api.export.AlignedSample;
import concord.study.internal.clock.DatedTimes;
import concord.study.internal.event.Manifest;
import concord.study.internal.journal.CurrentResults;
import concord.study.internal.journal.DecodedSink;
import java.time.Duration;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The blood results that one device has sent so far in a running recording. Any thread may read
 * them.
 */
final class ArrivedResults implements DecodedSink {
  private final Manifest manifest;
  private final ZoneId zone;
  private final CurrentResults results = new CurrentResults();
  private final Map<String, Duration> arrivals = new HashMap<>();

  ArrivedResults(Manifest manifest, ZoneId zone) {
    this.manifest = manifest;
    this.zone = zone;
  }

  @Override
  public void sample(Duration arrival, Sample sample) {
    if (sample.specimen().isPresent()) {
      synchronized (this) {
        arrivals.putIfAbsent(sample.specimen().id(), arrival);
        results.sample(arrival, sample);
      }
    }
  }

  /** Each at the analyser's time, or at its arrival if it has no date. */
  synchronized List<AlignedSample> samples() {
    return results.samples().stream()
        .map(
            sample ->
                new AlignedSample(
                    0,
                    DatedTimes.instant(sample.time(), zone)
                        .orElseGet(
                            () ->
                                manifest
                                    .start()
                                    .plus(requireNonNull(arrivals.get(sample.specimen().id())))),
                    sample))
        .toList();
  }
}

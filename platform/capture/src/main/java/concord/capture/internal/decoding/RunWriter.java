package concord.capture.internal.decoding;

import concord.api.DeviceTime;
import concord.api.Event;
import concord.api.Role;
import concord.api.Sample;
import concord.api.Waveform;
import concord.common.internal.io.Sha256;
import concord.study.internal.config.Binding;
import concord.study.internal.event.Manifest;
import concord.study.internal.event.RunSummary;
import concord.study.internal.folder.KeptFiles;
import concord.study.internal.journal.DecodedSink;
import concord.study.internal.journal.Processing;
import concord.study.internal.journal.SampleFileWriter;
import concord.study.internal.plugin.InstalledDriver;
import concord.study.internal.run.TallyCounter;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.function.Consumer;

/** Writes one processing run: a decoder, its tally and its sample file. */
public final class RunWriter implements Closeable {
  private final Processing processing;
  private final Path file;
  private final SampleFileWriter samples;
  private final TallyCounter counter;
  private final DecodedSink sink;
  private volatile DecodedSink follower = new DecodedSink() {};

  public RunWriter(
      Path folder,
      Manifest manifest,
      String device,
      int number,
      Binding binding,
      Consumer<String> warnings)
      throws IOException {
    InstalledDriver driver = binding.driver();
    Role role =
        Objects.requireNonNullElse(manifest.setup(device).role(), driver.declaration().role());
    this.processing =
        new Processing(
            device,
            number,
            driver.id(),
            role,
            driver.plugin(),
            binding.settings().asText(),
            binding.fileHashes(),
            binding.adjustment().orElse(null));
    new KeptFiles(folder).keep(binding);
    this.file = folder.resolve(processing.fileName());
    this.samples = new SampleFileWriter(file, processing);
    this.counter = new TallyCounter(warnings);
    DecodedSink kept =
        samples
            .and(counter)
            .and(
                new DecodedSink() {
                  @Override
                  public void sample(Duration arrival, Sample sample) {
                    follower.sample(arrival, sample);
                  }

                  @Override
                  public void waveform(Duration arrival, Waveform waveform) {
                    follower.waveform(arrival, waveform);
                  }

                  @Override
                  public void event(Duration arrival, Event event) {
                    follower.event(arrival, event);
                  }

                  @Override
                  public void reading(Duration arrival, DeviceTime time) {
                    follower.reading(arrival, time);
                  }
                });
    if (manifest.origin() == Manifest.Origin.LIVE) {
      kept =
          kept.and(
              new AnalyserClockCheck(manifest.start(), manifest.setup(device).zone(), warnings));
    }
    this.sink =
        CalibrationCheck.around(
            Adjusting.around(kept, binding, manifest, device), binding, manifest, device);
  }

  /** Shows the results to someone as they come. */
  public void alsoTo(DecodedSink watcher) {
    follower = watcher;
  }

  public void flush() {
    samples.flush();
  }

  public DecodedSink sink() {
    return sink;
  }

  public TallyCounter counter() {
    return counter;
  }

  public RunSummary seal() throws IOException {
    close();
    return new RunSummary(processing, Sha256.of(file), counter.tally());
  }

  @Override
  public void close() throws IOException {
    samples.close();
  }
}

package concord.exchange.internal.view;

import concord.analysis.internal.timing.AlignedRun;
import concord.analysis.internal.timing.SampleTiming;
import concord.api.Quality;
import concord.api.Role;
import concord.api.Sample;
import concord.api.Setting;
import concord.api.Waveform;
import concord.api.export.AlignedSample;
import concord.api.export.DeviceData;
import concord.common.internal.message.Progress;
import concord.common.internal.message.RefusedException;
import concord.study.internal.config.CalibrationFile;
import concord.study.internal.event.LedgerEvent;
import concord.study.internal.folder.KeptFiles;
import concord.study.internal.folder.StudyFolder;
import concord.study.internal.journal.Processing;
import concord.study.internal.state.Recording;
import concord.study.internal.state.Run;
import concord.study.internal.state.StudyState;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** A run as an exporter sees it. */
final class RunData implements DeviceData {
  /** Of consent. Shorter than a request to a chart takes, and far longer than a check does. */
  private static final long NANOS_BETWEEN_CHECKS = 5_000_000;

  private final StudyFolder study;
  private final Recording recording;
  private final Run source;
  private final Processing how;
  private final Optional<Instant> sealed;
  private final ExportScope scope;
  private final Progress progress;
  private final Set<String> channelsMet = new HashSet<>();
  private final boolean isForRetraction;
  private long given;
  private long checkedNanos;

  private record Hashes(String journalSha256, String samplesSha256, Instant time) implements Seal {}

  private record Calibrated(String sha256, Instant made, boolean expired)
      implements CalibrationUsed {}

  RunData(
      StudyFolder study,
      Recording recording,
      Run source,
      Optional<Instant> sealed,
      ExportScope scope,
      boolean isForRetraction,
      Progress progress) {
    this.isForRetraction = isForRetraction;
    this.study = study;
    this.recording = recording;
    this.source = source;
    this.how = source.summary().processing();
    this.sealed = sealed;
    this.scope = scope;
    this.progress = progress;
  }

  Run source() {
    return source;
  }

  long given() {
    return given;
  }

  /** Whether it has read values of a channel or device that the user chose. */
  boolean met(String chosen) {
    return channelsMet.stream().anyMatch(channel -> ExportScope.names(chosen, name(), channel));
  }

  void checkStillConsented(StudyState now) {
    if (now.subject(subject()).isWithdrawn() && !isForRetraction) {
      throw new RefusedException(
          subject() + " has just withdrawn, so this was stopped. Run it again for the others.");
    }
  }

  @Override
  public String subject() {
    return source.manifest().subject();
  }

  @Override
  public boolean bench() {
    return source.manifest().isBench();
  }

  @Override
  public String recording() {
    return recording.id();
  }

  @Override
  public String name() {
    return source.device();
  }

  @Override
  public String driver() {
    return how.driver();
  }

  @Override
  public String pluginVersion() {
    return how.plugin().version();
  }

  @Override
  public int run() {
    return how.number();
  }

  @Override
  public Map<String, String> settings() {
    return how.described();
  }

  @Override
  public Role role() {
    return how.role();
  }

  @Override
  public Optional<String> serialNumber() {
    return Optional.ofNullable(source.summary().tally().serialNumber());
  }

  @Override
  public boolean simulated() {
    return source.simulated();
  }

  @Override
  public Optional<String> bodySite() {
    return Optional.ofNullable(source.manifest().setup(name()).site());
  }

  @Override
  public Optional<Seal> seal() {
    return sealed.flatMap(
        time ->
            recording
                .journal(name())
                .map(journal -> new Hashes(journal.sha256(), source.summary().sha256(), time)));
  }

  @Override
  public Optional<CalibrationUsed> calibration() throws IOException {
    String hash = how.files().get(Setting.CALIBRATION.key());
    if (hash == null) {
      return Optional.empty();
    }
    CalibrationFile file =
        new KeptFiles(study.folderOf(source.manifest())).calibrationOf(how).orElseThrow();
    Instant end =
        source
            .manifest()
            .start()
            .plus(recording.end().map(LedgerEvent.RecordingEnded::length).orElse(Duration.ZERO));
    return Optional.of(
        new Calibrated(
            hash,
            file.made(),
            source.manifest().dated() && file.expiry().filter(end::isAfter).isPresent()));
  }

  @Override
  public String sampling() {
    return scope.sampling().id();
  }

  @Override
  public boolean covers(String channel) {
    return scope.covers(name(), channel);
  }

  @Override
  public boolean withWaveforms() {
    return scope.waveforms();
  }

  @Override
  public List<DeviceData.Mark> marks() {
    return recording.marks().stream()
        .filter(mark -> !mark.text().isBlank())
        .map(mark -> new DeviceData.Mark(mark.time(), mark.text()))
        .sorted(Comparator.comparing(DeviceData.Mark::time))
        .toList();
  }

  @Override
  public List<DeviceData.Phase> phases() {
    return recording.phases().stream()
        .map(
            phase ->
                new DeviceData.Phase(
                    phase.name(),
                    phase.from(),
                    Optional.of(phase.to()).filter(to -> !phase.isOpen())))
        .toList();
  }

  @Override
  public void forEachSample(Visitor visitor) throws IOException {
    Visitor counted =
        sample -> {
          if (given++ == 0 || System.nanoTime() - checkedNanos > NANOS_BETWEEN_CHECKS) {
            checkStillConsented(study.state());
            checkedNanos = System.nanoTime();
          }
          visitor.visit(source.manifest().dated() ? sample : undated(sample));
        };
    Means means = new Means(scope.sampling(), recording.phases());
    DrawDetector blood = new DrawDetector();
    new AlignedRun(study, source)
        .read(
            (aligned, timing) -> {
              Sample sample = aligned.sample();
              if (covers(sample.channel().name())) {
                channelsMet.add(sample.channel().name());
                if (standsAlone(sample)) {
                  counted.visit(aligned);
                } else {
                  (mayBeDrawn(sample) ? blood : means).visit(aligned);
                }
              }
              progress.step();
            });
    // Until a recording has ended, its first values cannot be told from draws.
    blood.sort(sealed.isPresent() ? counted : heldBack -> {}, means);
    means.emit(sealed.isEmpty(), counted);
  }

  private boolean standsAlone(Sample sample) {
    return scope.sampling().equals(Sampling.EVERY_SAMPLE)
        || sample.specimen().isPresent()
        || sample.flags().contains("quality_control");
  }

  private boolean mayBeDrawn(Sample sample) {
    return role() != Role.SENSOR && sample.channel().quantity().isOfBlood();
  }

  /** Its time counts from the import, and would otherwise pass for a true one. */
  private static AlignedSample undated(AlignedSample aligned) {
    return new AlignedSample(
        aligned.index(),
        aligned.time(),
        aligned.sample().flagged("undated", Quality.GOOD),
        aligned.phase());
  }

  @Override
  public void forEachWaveform(WaveformVisitor visitor) throws IOException {
    if (scope.waveforms()) {
      new AlignedRun(study, source)
          .read(
              new AlignedRun.Sink() {
                @Override
                public void sample(AlignedSample aligned, SampleTiming timing) {}

                @Override
                public void waveform(Instant start, Waveform block) throws IOException {
                  if (covers(block.channel().name())) {
                    channelsMet.add(block.channel().name());
                    given += block.size();
                    visitor.visit(start, block);
                  }
                }
              });
    }
  }
}

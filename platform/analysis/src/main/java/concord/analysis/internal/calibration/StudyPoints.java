package concord.analysis.internal.calibration;

import concord.analysis.internal.comparison.ComparisonPlan;
import concord.analysis.internal.comparison.ComparisonResult;
import concord.analysis.internal.comparison.PairedRecording;
import concord.analysis.internal.index.Index;
import concord.analysis.internal.pairing.Candidate;
import concord.api.CalibrationPoint;
import concord.api.Calibrator;
import concord.api.Quantity;
import concord.common.internal.message.RefusedException;
import concord.common.internal.text.Durations;
import concord.common.internal.text.Format;
import concord.study.internal.config.CalibrationOrigin;
import concord.study.internal.event.Manifest;
import concord.study.internal.folder.StudyFolder;
import concord.study.internal.state.Run;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The pairs of a raw channel and a reference in a study, as points to calibrate by. */
public final class StudyPoints {
  /** Conditions are taken over this time either side of a pair. */
  private static final long AROUND_MICROS = 15_000_000;

  private final StudyFolder study;
  private final ComparisonResult comparison;
  private final List<Run> runs;

  public StudyPoints(StudyFolder study, ComparisonResult comparison) {
    this.study = study;
    this.comparison = comparison;
    this.runs =
        comparison.runs().stream()
            .filter(
                run -> run.device().equals(ComparisonPlan.deviceOf(comparison.request().test())))
            .toList();
  }

  public String driver() {
    return runs.get(0).summary().processing().driver();
  }

  /** When the last pair was measured. */
  public Instant end() {
    return Durations.ofEpochMicros(
        comparison.recordings().stream()
            .flatMap(PairedRecording::pairs)
            .mapToLong(Candidate::timeMicros)
            .max()
            .orElseThrow());
  }

  public CalibrationPoints points(Calibrator calibrator) throws IOException {
    checkChannels(calibrator);
    int pairs = comparison.outcome().findings().evidence().pairs().size();
    int step = (pairs - 1) / CalibrationPoints.MAX_POINTS + 1;
    if (step > 1) {
      study
          .notices()
          .info("Of the %s, one in %d is used.".formatted(Format.count(pairs, "pair"), step));
    }
    Map<String, List<CalibrationPoint>> bySubject = new LinkedHashMap<>();
    try (Index index = Index.open(study, study.notices())) {
      for (PairedRecording paired : comparison.recordings()) {
        ConditionTracks conditions = new ConditionTracks(index, paired.tracks().runs().get(0));
        List<Candidate> own = paired.pairs().toList();
        for (int at = 0; at < own.size(); at += step) {
          long time = own.get(at).timeMicros() + Durations.micros(paired.lagRemoved());
          bySubject
              .computeIfAbsent(paired.tracks().subject(), first -> new ArrayList<>())
              .add(
                  new CalibrationPoint(
                      own.get(at).testValue(),
                      own.get(at).referenceValue(),
                      conditions.between(time - AROUND_MICROS, time + AROUND_MICROS)));
        }
      }
    }
    List<CalibrationPoint> all = bySubject.values().stream().flatMap(List::stream).toList();
    bySubject.remove(Manifest.BENCH);
    return new CalibrationPoints(
        all,
        bySubject,
        comparison.outcome().simulated(),
        Optional.of(comparison.state().id()),
        settings(calibrator));
  }

  private void checkChannels(Calibrator calibrator) {
    ComparisonPlan request = comparison.request();
    String raw = runs.get(0).device() + "." + calibrator.raw().name();
    if (!request.test().equals(raw)) {
      throw new RefusedException(
          "A calibration is made from the raw channel %s, and not from %s."
              .formatted(raw, request.test()));
    }
    Quantity wanted = calibrator.calibrated().quantity();
    Quantity reference = comparison.outcome().findings().evidence().reference();
    if (!reference.monitoredAs().equals(wanted)) {
      throw new RefusedException(
          "%s is calibrated to %s, but %s measures %s."
              .formatted(raw, wanted.label(), request.reference(), reference.label()));
    }
  }

  private Map<String, String> settings(Calibrator calibrator) {
    List<Map<String, String>> kinds =
        runs.stream()
            .map(
                run ->
                    CalibrationOrigin.settingsOf(calibrator, run.summary().processing().settings()))
            .distinct()
            .toList();
    if (kinds.size() > 1
        || runs.stream().anyMatch(run -> !run.summary().processing().driver().equals(driver()))) {
      throw new RefusedException(
          "The recordings of %s were derived with different settings, which affect its raw value. Run 'concord reprocess' to give them the same settings."
              .formatted(runs.get(0).device()));
    }
    return kinds.get(0);
  }
}

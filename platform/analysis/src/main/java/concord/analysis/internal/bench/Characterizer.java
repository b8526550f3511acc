package concord.analysis.internal.bench;

import static java.util.Objects.requireNonNull;

import concord.analysis.internal.calibration.CalibrationFit;
import concord.analysis.internal.calibration.CalibrationFitter;
import concord.analysis.internal.calibration.CalibrationPoints;
import concord.analysis.internal.calibration.ConditionTracks;
import concord.analysis.internal.index.Index;
import concord.analysis.internal.index.NamedChannel;
import concord.analysis.internal.series.Aggregate;
import concord.analysis.internal.series.Point;
import concord.analysis.internal.series.Track;
import concord.api.CalibrationPoint;
import concord.api.Calibrator;
import concord.api.Quantity;
import concord.common.internal.message.Notices;
import concord.common.internal.message.RefusedException;
import concord.common.internal.text.Durations;
import concord.common.internal.text.Format;
import concord.study.internal.event.Manifest;
import concord.study.internal.folder.StudyFolder;
import concord.study.internal.plugin.InstalledDriver;
import concord.study.internal.plugin.PluginRegistry;
import concord.study.internal.state.Phase;
import concord.study.internal.state.Recording;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Characterises a sensor from a study's recordings. */
public final class Characterizer {
  /** Enough to weigh a level well; more would only slow a fit. */
  private static final int MAX_POINTS_A_PLATEAU = 50;

  private final StudyFolder study;
  private final Notices notices;

  public Characterizer(StudyFolder study, Notices notices) {
    this.study = study;
    this.notices = notices;
  }

  public Characterization characterize(BenchPlan request) throws IOException {
    try (Index index = Index.open(study, notices)) {
      Sweep sweep = sweep(index, request, request.channel(), request.recording());
      Optional<Sweep> other = Optional.empty();
      if (request.otherRecording().isPresent() || request.otherChannel().isPresent()) {
        other =
            Optional.of(
                sweep(
                    index,
                    request,
                    request.otherChannel().orElse(request.channel()),
                    request.otherRecording().orElse(request.recording())));
        if (!other.get().quantity().unit().equals(sweep.quantity().unit())
            || (other.get().hasLevels() && !other.get().levelUnit().equals(sweep.levelUnit()))) {
          throw new RefusedException(
              "The two sweeps differ in their units, so one cannot be taken from the other.");
        }
      }
      return Characterization.of(sweep, other, request.period(), request.criteria());
    }
  }

  /**
   * The values of the settled plateaus as points to calibrate by, with the device's temperature and
   * humidity.
   */
  public CalibrationPoints points(Sweep sweep) throws IOException {
    if (sweep.curve().isEmpty()) {
      throw new RefusedException(
          "There are no points, because no settled plateau has a known level.");
    }
    ConditionTracks conditions;
    try (Index index = Index.open(study, notices)) {
      conditions = new ConditionTracks(index, sweep.series().run());
    }
    List<CalibrationPoint> points = new ArrayList<>();
    for (Plateau plateau : sweep.settled()) {
      long from = Durations.epochMicros(plateau.from());
      long to = Durations.epochMicros(plateau.to()) + 1;
      Map<Quantity, Double> then = conditions.between(from, to);
      List<Point> values = sweep.track().between(from, to);
      int count = Math.min(values.size(), MAX_POINTS_A_PLATEAU);
      IntStream.range(0, count)
          .forEach(
              at ->
                  points.add(
                      new CalibrationPoint(
                          values.get(at * values.size() / count).value(),
                          Math.rint(plateau.level() * 1e4) / 1e4,
                          then)));
    }
    return CalibrationPoints.of(points, sweep.series().run().simulated());
  }

  /**
   * Fits the usual model of the sweep's driver to its points, and returns the calibration file's
   * text.
   */
  public String calibration(Sweep sweep, PluginRegistry plugins) throws IOException {
    InstalledDriver driver = plugins.driver(sweep.series().run().summary().processing().driver());
    CalibrationFitter fitter = new CalibrationFitter(driver, notices);
    Calibrator calibrator = fitter.calibrator();
    String unit = calibrator.calibrated().quantity().unit();
    if (!sweep.name().equals(sweep.series().run().device() + "." + calibrator.raw().name())
        || !sweep.levelUnit().equals(unit)) {
      throw new RefusedException(
          "A calibration is made from the channel %s, at levels in %s."
              .formatted(calibrator.raw().name(), Format.unit(unit)));
    }
    CalibrationFit fit =
        fitter.fit(
            points(sweep)
                .derivedWith(calibrator, sweep.series().run().summary().processing().settings()),
            Optional.empty());
    fit.warnings().forEach(notices::warn);
    notices.info(
        "The model %s leaves %s RMS, and misses levels that it has not seen by %s."
            .formatted(
                fit.model().id(),
                Format.digits(fit.residualRms(), 3),
                Double.isFinite(fit.heldOutRms())
                    ? Format.digits(fit.heldOutRms(), 3)
                    : "an unknown amount"));
    return fit.toml(fit.file(driver.id(), sweep.series().last(), Optional.empty()));
  }

  private Sweep sweep(Index index, BenchPlan request, String name, String recordingId) {
    Recording recording = index.state().recording(recordingId);
    Function<String, NamedChannel> find =
        channel ->
            NamedChannel.of(
                channel, index.series(), manifest -> manifest.id().equals(recording.id()));
    NamedChannel channel = find.apply(name);

    Track track = good(channel, index);
    List<Phase> set = recording.phases().stream().filter(phase -> phase.level() != null).toList();
    List<Stretch> stretches;
    String unit = "";
    if (request.reference().isPresent()) {
      NamedChannel reference = find.apply(request.reference().get());
      Track gas = good(reference, index);
      stretches =
          (set.isEmpty() ? StepFinder.stretches(gas) : stretches(set))
              .stream()
                  .flatMap(
                      stretch ->
                          stretch
                              .tail(gas)
                              .map(
                                  tail ->
                                      new Stretch(
                                          stretch.fromMicros(),
                                          stretch.toMicros(),
                                          Aggregate.MEAN.of(tail)))
                              .stream())
                  .toList();
      unit = reference.quantity().unit();
    } else if (set.isEmpty() || !request.levels().isEmpty()) {
      stretches =
          numbered(set.isEmpty() ? StepFinder.stretches(track) : stretches(set), request.levels());
      unit = request.levels().isEmpty() ? "" : Quantity.PTCO2.unit();
    } else {
      stretches = stretches(set);
      unit =
          Optional.ofNullable(recording.manifest().protocol())
              .map(Manifest.ProtocolUsed::sets)
              .map(id -> Quantity.named(id).unit())
              .orElse(Quantity.PTCO2.unit());
    }
    if (request.pressure().isPresent()
        && unit.equals(Quantity.PTCO2.unit())
        && request.levels().isEmpty()
        && (request.reference().isPresent() || recording.manifest().protocol() != null)) {
      throw new RefusedException("The levels are already in mmHg. Leave --pressure out.");
    }
    if (request.pressure().isPresent()) {
      checkPerCent(request, stretches, unit);
    }
    double scale = request.pressure().map(mmHg -> mmHg / 100).orElse(1.0);
    Sweep sweep =
        Sweep.of(
            name,
            channel.series().get(0),
            track,
            stretches.stream()
                .map(
                    stretch ->
                        new Stretch(
                            stretch.fromMicros(), stretch.toMicros(), scale * stretch.level()))
                .toList(),
            request.pressure().isPresent() ? Quantity.PTCO2.unit() : unit,
            request.reference().isPresent());
    if (sweep.plateaus().isEmpty()) {
      throw new RefusedException(
          "%s has too few good values at any level of the recording %s to show a plateau."
              .formatted(name, recording.id()));
    }
    return sweep;
  }

  private void checkPerCent(BenchPlan request, List<Stretch> stretches, String unit) {
    // An analyser may read a little past either end.
    if (stretches.stream().anyMatch(stretch -> stretch.level() < -1 || stretch.level() > 101)) {
      throw new RefusedException(
          "--pressure takes the levels for per cent, but not all lie from 0 to 100.");
    }
    if (request.reference().isPresent() && !unit.equals("%")) {
      notices.warn(
          request.reference().get()
              + " is taken to be in per cent. If it is in kPa or ppm, leave --pressure out.");
    }
  }

  /**
   * With those that are doubted only for their calibration's range or age, which is just what the
   * bench is there to look at.
   */
  private static Track good(NamedChannel channel, Index index) {
    Track track =
        new Track(
            channel.track(index, channel.series()).points().stream()
                .filter(Point::isSoundButForItsCalibration)
                .toList());
    if (track.points().isEmpty()) {
      throw new RefusedException(channel.name() + " has no good value in that recording.");
    }
    return track;
  }

  private static List<Stretch> stretches(List<Phase> phases) {
    return phases.stream()
        .map(
            phase ->
                new Stretch(
                    Durations.epochMicros(phase.from()),
                    Durations.epochMicros(phase.to()),
                    requireNonNull(phase.level())))
        .toList();
  }

  private static List<Stretch> numbered(List<Stretch> stretches, List<Double> levels) {
    if (!levels.isEmpty() && levels.size() != stretches.size()) {
      throw new RefusedException(
          "There are %s, but %s. Run it without --levels to see them, or say when each level began with 'concord mark --phase --level'."
              .formatted(
                  Format.count(stretches.size(), "plateau"), Format.count(levels.size(), "level")));
    }
    return levels.isEmpty()
        ? stretches
        : IntStream.range(0, levels.size())
            .mapToObj(
                at ->
                    new Stretch(
                        stretches.get(at).fromMicros(),
                        stretches.get(at).toMicros(),
                        levels.get(at)))
            .toList();
  }
}

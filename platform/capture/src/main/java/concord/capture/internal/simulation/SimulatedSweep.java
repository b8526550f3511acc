package concord.capture.internal.simulation;

import concord.api.CalibrationPoint;
import concord.api.Calibrator;
import concord.api.Quality;
import concord.api.Sample;
import concord.capture.internal.decoding.DecoderRunner;
import concord.capture.internal.decoding.FileDecoding;
import concord.study.internal.config.Binding;
import concord.study.internal.journal.DecodedSink;
import concord.study.internal.journal.JournalEntry;
import java.time.Duration;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A bench sweep on a driver's simulator: holds each level in turn, and gives the points that a
 * calibration is made from.
 */
public final class SimulatedSweep {
  private static final Duration EACH_LEVEL = Duration.ofSeconds(30);

  private SimulatedSweep() {}

  public static List<CalibrationPoint> points(
      Binding binding, Calibrator calibrator, List<Double> levels, ZonedDateTime start) {
    List<CalibrationPoint> points = new ArrayList<>();
    long seed = 0;
    for (double level : levels) {
      DecodedSink rows =
          new DecodedSink() {
            @Override
            public void sample(Duration arrival, Sample sample) {
              if (sample.channel().equals(calibrator.raw()) && sample.quality() == Quality.GOOD) {
                points.add(CalibrationPoint.of(sample.value(), level));
              }
            }
          };
      DecoderRunner decoding =
          new DecoderRunner(binding, rows, FileDecoding.refuse("The simulated sweep"));
      new Simulation(
              ++seed,
              start,
              Optional.of(Course.holding(Map.of(calibrator.calibrated().quantity().id(), level))))
          .play(List.of(binding), EACH_LEVEL)
          .forEachRemaining(
              sent ->
                  JournalEntry.split(JournalEntry.Kind.RECEIVED, sent.elapsed(), sent.bytes())
                      .forEach(decoding::feed));
      decoding.finish();
    }
    return points;
  }
}

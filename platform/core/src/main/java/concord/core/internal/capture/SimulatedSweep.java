package concord.core.internal.capture;

import concord.api.Calibrator;
import concord.api.Quality;
import concord.api.Sample;
import concord.core.internal.config.Binding;
import concord.core.internal.journal.Decoded;
import concord.core.internal.journal.JournalEntry;
import concord.core.internal.simulation.Simulation;
import concord.core.internal.support.Words;
import concord.signal.table.TableReader;
import java.time.Duration;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;

/**
 * A bench sweep on a driver's simulator: holds each level in turn, and gives the table that a
 * calibration is made from.
 */
public final class SimulatedSweep {
  private static final Duration EACH_LEVEL = Duration.ofSeconds(30);

  private SimulatedSweep() {}

  /** CSV with the columns raw and reference, marked as simulated. */
  public static String points(
      Binding binding, Calibrator calibrator, List<Double> levels, ZonedDateTime start) {
    StringBuilder csv = new StringBuilder(TableReader.SIMULATED + "\nraw,reference\n");
    long seed = 0;
    for (double level : levels) {
      Decoded rows =
          new Decoded() {
            @Override
            public void sample(Duration arrival, Sample sample) {
              if (sample.channel().equals(calibrator.raw()) && sample.quality() == Quality.GOOD) {
                csv.append(Words.plain(sample.value()))
                    .append(',')
                    .append(Words.plain(level))
                    .append('\n');
              }
            }
          };
      Decoding decoding =
          new Decoding(binding, rows, reply -> {}, FileDecoding.refuse("The simulated sweep"));
      new Simulation(++seed, start, Map.of(calibrator.calibrated().quantity().id(), level))
          .play(List.of(binding), EACH_LEVEL)
          .forEachRemaining(
              sent ->
                  JournalEntry.split(JournalEntry.Kind.RECEIVED, sent.elapsed(), sent.bytes())
                      .forEach(decoding::feed));
      decoding.finish();
    }
    return csv.toString();
  }
}

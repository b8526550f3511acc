package concord.analysis.internal.pairing;

import concord.analysis.internal.series.Aggregate;
import concord.analysis.internal.series.Point;
import concord.analysis.internal.series.Track;
import concord.api.Quality;
import concord.common.internal.text.Durations;
import concord.common.internal.text.Format;
import concord.study.internal.state.Phase;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * How pairs are made.
 *
 * @param tolerance the most by which the two times of a nearest pair may differ
 * @param window in place of a test value's own period; around a draw; or the shortest plateau
 * @param plateauRange the most by which the reference may vary within a plateau
 */
public record PairingPlan(
    Mode mode, Duration tolerance, Optional<Duration> window, double plateauRange) {
  /** Pairs devices that each give a value every second or two, whatever their phase. */
  public static final PairingPlan DEFAULT =
      new PairingPlan(Mode.AUTO, Duration.ofSeconds(1), Optional.empty(), 2);

  private static final Duration AROUND_A_DRAW = Duration.ofSeconds(20);
  private static final Duration MIN_PLATEAU = Duration.ofSeconds(30);

  /** What a pair is. */
  public enum Mode {
    AUTO,
    NEAREST,
    MEAN,
    MEDIAN,
    MODE,
    DRAW,
    PLATEAU;

    public String id() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** This plan with a mode that suits the data in place of {@code AUTO}. */
  public PairingPlan suitedTo(Track tests, Track references, boolean bloodGases) {
    long period =
        window
            .map(Durations::micros)
            .orElseGet(
                () -> tests.points().stream().mapToLong(Point::periodMicros).max().orElse(0));
    long step = references.usualStepMicros();
    boolean slowTest =
        step > 0
            && period >= 3 * step
            && (window.isPresent()
                || tests.usualStepMicros() == 0
                || tests.usualStepMicros() >= 3 * step);
    return mode != Mode.AUTO
        ? this
        : new PairingPlan(
            bloodGases ? Mode.DRAW : slowTest ? Mode.MEAN : Mode.NEAREST,
            tolerance,
            window,
            plateauRange);
  }

  public Pairing pairing(Quality worst, List<Phase> phases) {
    return switch (mode) {
      case AUTO, NEAREST -> new NearestPairing(tolerance, worst);
      case MEAN -> new WindowPairing(Side.TEST, window, Aggregate.MEAN, worst);
      case MEDIAN -> new WindowPairing(Side.TEST, window, Aggregate.MEDIAN, worst);
      case MODE -> new WindowPairing(Side.TEST, window, Aggregate.MODE, worst);
      case DRAW ->
          new WindowPairing(Side.REFERENCE, Optional.of(aroundADraw()), Aggregate.MEAN, worst);
      case PLATEAU -> new PlateauPairing(window.orElse(MIN_PLATEAU), plateauRange, worst, phases);
    };
  }

  public Duration aroundADraw() {
    return window.orElse(AROUND_A_DRAW);
  }

  /** Whether pairs come when the protocol has them, and in no rhythm. */
  public boolean isOccasional() {
    return mode == Mode.DRAW || mode == Mode.PLATEAU;
  }

  /** What the candidates are, in the plural. */
  public String candidates() {
    return mode == Mode.DRAW ? "Blood draws" : mode == Mode.PLATEAU ? "Plateaus" : "Test values";
  }

  /** For the methods of a report. */
  public String inWords() {
    return switch (mode) {
      case AUTO, NEAREST ->
          "Each test value was paired with the reference value nearest in time, within %s, and no value was used twice."
              .formatted(Format.seconds(tolerance));
      case MEAN, MEDIAN, MODE ->
          "Each test value was paired with the %s of the reference over %s, never across a gap."
              .formatted(
                  mode.id(),
                  window
                      .map(
                          length ->
                              "the "
                                  + Format.seconds(length)
                                  + " around it (or over one step of a slower reference)")
                      .orElse("the period that it covers"));
      case DRAW ->
          "Each blood result was paired with the mean of the test over the %s around its draw (or over one step of a slower test), never across a gap."
              .formatted(Format.seconds(aroundADraw()));
      case PLATEAU ->
          "Each stretch of %s or more in which the reference varied by at most %s gave one pair, of the two means."
              .formatted(Format.seconds(window.orElse(MIN_PLATEAU)), Format.plain(plateauRange));
    };
  }
}

package concord.analysis.internal.pairing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import concord.analysis.internal.series.Point;
import concord.analysis.internal.series.Track;
import concord.analysis.internal.series.Tracks;
import concord.api.Quality;
import concord.study.internal.event.Exclusion;
import concord.study.internal.state.Phase;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WindowPairingTest {
  private static final Track CYCLES = Tracks.every(50, 25, 150, 50, seconds -> 90);

  @ParameterizedTest
  @CsvSource({"AUTO,91.4", "MEAN,91.4", "MEDIAN,91", "MODE,90"})
  void aCycleOfFiftySecondsTakesTheReferenceOverThatCycle(PairingPlan.Mode mode, double expected) {
    Track reference =
        Tracks.eachSecond(
            150,
            seconds ->
                seconds % 50 < 20 ? 90 : seconds % 50 < 35 ? 91 : seconds % 50 < 45 ? 93 : 95);

    assertThat(pair(mode, CYCLES, reference))
        .hasSize(3)
        .allSatisfy(pair -> assertThat(pair.referenceValue()).isCloseTo(expected, within(1e-9)))
        .allMatch(Candidate::isPair);
  }

  @Test
  void neverAcrossAGapThoughOneLostSampleIsNone() {
    Track reference =
        Tracks.eachSecond(
            150, seconds -> seconds == 10 || (seconds >= 70 && seconds < 73) ? Double.NaN : 90);

    assertThat(pair(PairingPlan.Mode.MEAN, CYCLES, reference))
        .extracting(Candidate::excluded)
        .containsExactly(Optional.empty(), Optional.of(Reason.REFERENCE_GAP), Optional.empty());
  }

  @Test
  void aSlowReferenceIsNotRepeated() {
    assertThat(
            pair(
                PairingPlan.Mode.MEAN,
                Tracks.every(1, 0, 100, 8, seconds -> 1),
                Tracks.every(20, 10, 100, 0, seconds -> seconds)))
        .hasSize(100)
        .filteredOn(Candidate::isPair)
        .extracting(Candidate::referenceValue)
        .containsExactly(10.0, 30.0, 50.0, 70.0, 90.0);
  }

  @Test
  void eachPlateauGivesOnePair() {
    DoubleUnaryOperator stairs =
        seconds -> seconds < 60 ? 98 : seconds < 70 ? 98 - 3 * (seconds - 59) : 65;

    assertThat(
            pair(
                PairingPlan.Mode.PLATEAU,
                Tracks.eachSecond(130, seconds -> stairs.applyAsDouble(seconds) + 1),
                Tracks.eachSecond(130, stairs)))
        .extracting(Candidate::testValue, Candidate::referenceValue)
        .containsExactly(tuple(99.0, 98.0), tuple(66.0, 65.0));
  }

  @ParameterizedTest
  @CsvSource({"30.2,32.2", "40.2,42.2"})
  void aReferenceThatVariesByJustTheRangeIsAPlateau(double low, double high) {
    Track track = Tracks.eachSecond(60, seconds -> seconds % 2 == 0 ? low : high);

    assertThat(pair(PairingPlan.Mode.PLATEAU, track, track)).hasSize(1);
  }

  @Test
  void noPlateauSpansAChangeOfPhaseOrAnExcludedValue() {
    Instant change = Instant.ofEpochSecond(100);
    Track references =
        Tracks.eachSecond(200, seconds -> 97)
            .map(
                point ->
                    point.timeMicros() == 150_000_000
                        ? new Point(0, point.timeMicros(), 97, Quality.INVALID, 0, Exclusion.FLAG)
                        : point);

    assertThat(
            new PlateauPairing(
                    Duration.ofSeconds(30),
                    2,
                    Quality.GOOD,
                    List.of(new Phase("rest", Instant.EPOCH, change, null)))
                .pair(
                    Tracks.eachSecond(200, seconds -> seconds < 100 ? 97 : seconds == 150 ? 0 : 89),
                    references))
        .extracting(Candidate::testValue)
        .containsExactly(97.0, 89.0, 89.0);
  }

  @Test
  void slowingGivesAStepTheAveragingOrTheResponseTimeAskedFor() {
    Track step = Tracks.every(0.1, 0, 100, 0, seconds -> seconds < 9.95 ? 0 : 1);
    BiFunction<ResponseFilter, Double, Double> reaches =
        (responseFilter, level) ->
            responseFilter.apply(Side.TEST, step, Quality.GOOD).points().stream()
                    .filter(point -> point.value() >= level)
                    .findFirst()
                    .orElseThrow()
                    .timeMicros()
                / 1e6;
    ResponseFilter response = new ResponseFilter(Side.TEST, Duration.ZERO, Duration.ofSeconds(30));

    assertThat(
            reaches.apply(new ResponseFilter(Side.TEST, Duration.ofSeconds(8), Duration.ZERO), 0.5))
        .isCloseTo(14, within(0.15));
    assertThat(reaches.apply(response, 0.9) - reaches.apply(response, 0.1))
        .isCloseTo(30, within(0.15));
  }

  private static List<Candidate> pair(PairingPlan.Mode mode, Track tests, Track references) {
    return new PairingPlan(mode, Duration.ofSeconds(1), Optional.empty(), 2)
        .suitedTo(tests, references, false)
        .pairing(Quality.GOOD, List.of())
        .pair(tests, references);
  }
}

package concord.analysis.internal.pairing;

import static org.assertj.core.api.Assertions.assertThat;

import concord.analysis.internal.series.Point;
import concord.analysis.internal.series.Track;
import concord.api.Quality;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class NearestPairingTest {

  @Test
  void aSlowReferenceIsNotRepeated() {
    assertThat(outcomes(points(0, 1, 2, 3, 4, 5), points(1.2, 4.9)))
        .containsExactly(
            "no_reference_in_time",
            "1.2",
            "reference_already_paired",
            "no_reference_in_time",
            "reference_already_paired",
            "4.9");
  }

  @Test
  void devicesHalfAStepApartStillPairOff() {
    assertThat(outcomes(points(0.5, 1.5, 2.5), points(0, 1, 2, 3)))
        .containsExactly("0.0", "1.0", "2.0");
  }

  @Test
  void rowsThatShareAStampPairInOrder() {
    List<Candidate> candidates = pair(points(0, 0, 0, 1, 1), points(0, 0, 0, 1, 1));

    assertThat(candidates)
        .extracting(candidate -> candidate.reference().orElseThrow().id())
        .containsExactly(0L, 1L, 2L, 3L, 4L);
  }

  @Test
  void aGoodNeighbourDoesNotStandInForABadSample() {
    List<Point> references =
        List.of(new Point(0, 0, 98, Quality.INVALID), new Point(1, 500_000, 97, Quality.GOOD));

    assertThat(outcomes(points(0.1), references)).containsExactly("reference_invalid");
  }

  @Test
  void aDropoutOfThreeSecondsStaysAGap() {
    assertThat(outcomes(points(0, 1, 2, 3, 4, 5, 6), points(0, 1, 5, 6)))
        .containsExactly(
            "0.0",
            "1.0",
            "reference_already_paired",
            "no_reference_in_time",
            "reference_already_paired",
            "5.0",
            "6.0");
  }

  @Property(tries = 200, seed = "1")
  void everyPartnerIsANearestOneAndServesOnce(@ForAll long seed) {
    Random random = new Random(seed);
    List<Point> tests =
        points(
            random
                .ints(random.nextInt(30), 0, 80)
                .sorted()
                .mapToDouble(tick -> tick / 4.0)
                .toArray());
    List<Point> references =
        points(
            random
                .ints(random.nextInt(30), 0, 80)
                .sorted()
                .mapToDouble(tick -> tick / 4.0)
                .toArray());

    List<Candidate> candidates = pair(tests, references);

    assertThat(candidates).extracting(candidate -> candidate.test().orElseThrow()).isEqualTo(tests);
    assertThat(candidates.stream().flatMap(candidate -> candidate.reference().stream()))
        .doesNotHaveDuplicates();
    for (Candidate candidate : candidates) {
      long time = candidate.timeMicros();
      long nearest =
          references.stream()
              .mapToLong(point -> Math.abs(point.timeMicros() - time))
              .min()
              .orElse(Long.MAX_VALUE);
      candidate
          .reference()
          .ifPresent(
              partner -> assertThat(Math.abs(partner.timeMicros() - time)).isEqualTo(nearest));
      assertThat(candidate.excluded().equals(Optional.of(Reason.NO_REFERENCE_IN_TIME)))
          .isEqualTo(nearest > 1_000_000);
    }
  }

  private static List<Candidate> pair(List<Point> tests, List<Point> references) {
    return new NearestPairing(Duration.ofSeconds(1), Quality.GOOD)
        .pair(new Track(tests), new Track(references));
  }

  private static List<String> outcomes(List<Point> tests, List<Point> references) {
    return pair(tests, references).stream()
        .map(
            candidate ->
                candidate
                    .excluded()
                    .map(Reason::id)
                    .orElse(String.valueOf(candidate.referenceValue())))
        .toList();
  }

  /** Each point's value is its time. */
  private static List<Point> points(double... seconds) {
    return IntStream.range(0, seconds.length)
        .mapToObj(at -> new Point(at, Math.round(seconds[at] * 1e6), seconds[at], Quality.GOOD))
        .toList();
  }
}

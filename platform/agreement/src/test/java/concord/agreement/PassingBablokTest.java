package concord.agreement;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.Combinators;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class PassingBablokTest {
  @Provide
  Arbitrary<int[][]> points() {
    return Combinators.combine(
            Arbitraries.integers().between(3, 120),
            Arbitraries.of(2, 5, 30, 1_000_000_000),
            Arbitraries.longs())
        .as(
            (n, spread, seed) -> {
              Random random = new Random(seed);
              return Stream.generate(() -> random.nextInt(spread))
                  .limit(n)
                  .map(x -> new int[] {x - spread / 3, x + random.nextInt(spread) - spread / 2})
                  .toArray(int[][]::new);
            });
  }

  @Property(seed = "1", tries = 1500)
  void equalsBruteForceThroughAnyTies(@ForAll("points") int[][] points) {
    Pairs pairs =
        Pairs.of(
            Stream.of(points).mapToDouble(point -> point[1] / 100.0).toArray(),
            Stream.of(points).mapToDouble(point -> point[0] / 100.0).toArray());
    List<Double> slopes = new ArrayList<>();
    for (int i = 0; i < points.length; i++) {
      for (int j = 0; j < i; j++) {
        long dx = (long) points[i][0] - points[j][0];
        long dy = (long) points[i][1] - points[j][1];
        if (dx + dy != 0) {
          slopes.add(dx == 0 ? Double.POSITIVE_INFINITY : (double) dy / dx + 0.0);
        }
      }
    }
    Collections.sort(slopes);
    long shift = slopes.stream().filter(slope -> slope < -1).count();
    DoubleUnaryOperator ranked =
        rank ->
            Math.floor(rank) + shift < 1 || Math.ceil(rank) + shift > slopes.size()
                ? Double.NaN
                : (slopes.get((int) (Math.floor(rank) + shift - 1))
                        + slopes.get((int) (Math.ceil(rank) + shift - 1)))
                    / 2;
    double n = points.length;
    double margin = Math.rint(1.959963984540054 * Math.sqrt(n * (n - 1) * (2 * n + 5) / 18));
    double slope = ranked.applyAsDouble((slopes.size() + 1) / 2.0);
    double low = ranked.applyAsDouble((slopes.size() + 1 - margin) / 2);
    double high = ranked.applyAsDouble((slopes.size() + 1 + margin) / 2);
    Assume.that(Moments.of(pairs).xy() > 0);

    if (Double.isFinite(slope)) {
      assertThat(PassingBablok.of(pairs).slope()).isEqualTo(slope);
      assertThat(PassingBablok.of(pairs).slopeCi())
          .isEqualTo(Double.isFinite(low + high) ? new Interval(low, high) : null);
    } else {
      assertThatThrownBy(() -> PassingBablok.of(pairs)).isInstanceOf(NotComputableException.class);
    }
  }

  @Example
  void aBendIsFoundAndAStraightLineIsLeftAlone() {
    Random noise = new Random(1);
    double[] x = noise.doubles(200, 10, 20).toArray();

    assertThat(
            PassingBablok.of(
                    Pairs.of(
                        DoubleStream.of(x)
                            .map(value -> value + 0.2 * noise.nextGaussian())
                            .toArray(),
                        x))
                .linearityP())
        .isGreaterThan(0.05);
    assertThat(
            PassingBablok.of(
                    Pairs.of(
                        DoubleStream.of(x)
                            .map(value -> value * value / 15 + 0.2 * noise.nextGaussian())
                            .toArray(),
                        x))
                .linearityP())
        .isLessThan(0.001);
  }
}

package concord.ptco2.internal;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import concord.api.Quality;
import concord.testkit.Transcript;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A decay with a lifetime of 20 µs, as oscilloscopes save it. */
class ScopeCaptureTest {
  /**
   * In each pattern, 1 is seconds, 2 microseconds, 3 the point's number, 4 its value and 5 its
   * number from -100.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Record Length,6e2,,-0.0000202,1.01,           | ,,,%1$.12f,  %4$.6f,  | -100 | 0.2   | 600",
        "x-axis,1,2~second,Volt,Volt~-2.04E-05,,~-2.02E-05,,                   | %1$+e,%4$+e,+3.3E+00  | -100 | 0.2   | 600",
        "Time\tChannel A~(us)\t(V)                     | %2$.3f\t%4$.6f        | 0    | 2     | 60",
        "X,CH1,Start,Increment,~Sequence,Volt,-2e-05,2e-07 | %5$d,%4$e, | -100 | 0.2   | 600",
        "Model,MSO~Sample Interval,2e-09~TIME,CH1      | %1$.9f,%4$.6f         | -500 | 0.002 | 50000"
      })
  void givesOneLifetime(String header, String pattern, int first, double stepUs, int points) {
    Transcript read =
        Transcript.of(
            new Ptco2Driver(),
            Map.of(),
            capture(header, pattern, IntStream.range(first, first + points), stepUs));

    assertThat(read.samples("lifetime"))
        .singleElement()
        .satisfies(
            lifetime -> {
              assertThat(lifetime.value()).isCloseTo(20, within(0.01));
              assertThat(lifetime.quality()).isEqualTo(Quality.GOOD);
            });
  }

  @Test
  void asksWhichOfSeveralTracesIsTheLight() {
    String capture = capture("t,LED,PD", "%1$e,%3$d,%4$e", IntStream.range(0, 60), 2);

    assertThatThrownBy(() -> Transcript.of(new Ptco2Driver(), Map.of(), capture))
        .hasMessageContainingAll("'LED', 'PD'", "trace");
    assertThat(
            Transcript.of(new Ptco2Driver(), Map.of("trace", "PD"), capture)
                .values("lifetime")
                .get(0))
        .isCloseTo(20, within(0.01));
  }

  @Test
  void aLostPointIsRefused() {
    assertThatThrownBy(
            () ->
                Transcript.of(
                    new Ptco2Driver(),
                    Map.of(),
                    capture("t,v", "%1$e,%4$e", IntStream.range(0, 60).filter(at -> at != 9), 2)))
        .hasMessageContainingAll("line 11", "evenly spaced");
  }

  private static String capture(String header, String pattern, IntStream points, double stepUs) {
    return points
        .mapToObj(
            at ->
                String.format(
                    Locale.ROOT,
                    pattern,
                    at * stepUs / 1e6,
                    at * stepUs,
                    at,
                    0.01 + Math.exp(-Math.max(0, at * stepUs) / 20),
                    at + 100))
        .collect(joining("\n", header.replace('~', '\n') + "\n", "\n"));
  }
}

package concord.signal.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class CountsTest {
  @Test
  void takesJustTheLinesOfWholeNumbersAndReadsThemAsJavaDoes() {
    Random random = new Random(1);
    String alphabet = "0123456789012345,,,,-. e";
    int taken = 0;
    for (int trial = 0; trial < 50_000; trial++) {
      String line =
          random
              .ints(random.nextInt(10), 0, alphabet.length())
              .mapToObj(at -> alphabet.substring(at, at + 1))
              .collect(Collectors.joining());
      double[] expected =
          line.matches("-?\\d+,-?\\d+")
              ? Arrays.stream(line.split(",")).mapToDouble(Long::parseLong).toArray()
              : null;
      assertThat(Counts.in(line, ',', 2)).as(line).isEqualTo(expected);
      taken += expected == null ? 0 : 1;
    }
    assertThat(taken).isGreaterThan(1000);
  }

  @Test
  void leavesANumberThatADoubleMightRoundToTheSlowWay() {
    assertThat(Counts.in("999999999999999", ',', 1)).containsExactly(999_999_999_999_999.0);
    assertThat(Counts.in("18446744073709551617", ',', 1)).isNull();
  }
}

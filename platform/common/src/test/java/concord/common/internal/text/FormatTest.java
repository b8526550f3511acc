package concord.common.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Random;
import org.junit.jupiter.api.Test;

class FormatTest {
  @Test
  void aPlainNumberHasItsDigitsAndNoExponentAtAnySize() {
    Random random = new Random(1);
    for (int trial = 0; trial < 20_000; trial++) {
      long limit = (long) Math.pow(10, random.nextInt(1, 16));
      BigDecimal written =
          BigDecimal.valueOf(random.nextLong(-limit, limit), random.nextInt(-1, 20));

      assertThat(Format.plain(written.doubleValue()))
          .isEqualTo(written.stripTrailingZeros().toPlainString());
    }
  }
}

package concord.core.internal.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Random;
import org.junit.jupiter.api.Test;

class WordsTest {
  @Test
  void aPlainNumberHasItsDigitsAndNoExponentAtAnySize() {
    Random random = new Random(1);
    for (int trial = 0; trial < 20_000; trial++) {
      BigDecimal written = BigDecimal.valueOf(random.nextInt(-999, 10_000), random.nextInt(-8, 12));

      assertThat(Words.plain(written.doubleValue()))
          .isEqualTo(written.stripTrailingZeros().toPlainString());
    }
  }
}

package concord.signal.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import concord.api.Output;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CountLinesTest {
  private static final CountLines.Shape TWO = new CountLines.Shape(',', 2);
  private final Random random = new Random(1);

  @Test
  void takesJustTheLinesOfWholeNumbersAndReadsThemAsJavaDoes() {
    int taken = 0;
    for (int trial = 0; trial < 50_000; trial++) {
      String text = number() + "," + number();
      CountLines lines = CountLines.of(new Line(1, text, true), TWO);

      assertThat(lines.size()).as(text).isEqualTo(text.matches("-?\\d{1,15},-?\\d{1,15}") ? 1 : 0);
      if (lines.size() > 0) {
        assertThat(new double[] {lines.count(0, 0), lines.count(0, 1)})
            .as(text)
            .isEqualTo(Arrays.stream(text.split(",")).mapToDouble(Long::parseLong).toArray());
        taken++;
      }
    }
    assertThat(taken).isBetween(10_000, 40_000);
  }

  @Test
  void linesTakenAsNumbersAreTheLinesThatTextWouldGive() {
    List<String> ends = List.of("\n", "\r", "\r\n", "\n\r", "\n\n", "\r\n\r\n", "\r\r\n");
    byte[] bytes =
        Stream.generate(() -> number() + "," + number() + ends.get(random.nextInt(ends.size())))
            .limit(5000)
            .collect(Collectors.joining("", "", "1,2\n".repeat(3000) + "3,4"))
            .getBytes(ISO_8859_1);
    List<Line> asText = new ArrayList<>();
    LineDecoder plain = new LineDecoder(Output.DISCARD, asText::add);
    plain.accept(bytes);
    plain.finish();

    Expecting handler = new Expecting();
    LineDecoder quick = new LineDecoder(Output.DISCARD, handler);
    for (int from = 0, to; from < bytes.length; from = to) {
      to =
          Math.min(bytes.length, from + 1 + random.nextInt(random.nextInt(50) == 0 ? 20_000 : 200));
      quick.accept(Arrays.copyOfRange(bytes, from, to));
    }
    quick.finish();

    assertThat(handler.lines).isEqualTo(asText);
    assertThat(handler.asNumbers).isGreaterThan(3000);
  }

  /** Of up to 17 characters, with now and then one of any other kind. */
  private String number() {
    StringBuilder text = new StringBuilder(random.nextInt(4) == 0 ? "-" : "");
    for (int length = random.nextInt(18); length > 0; length--) {
      text.append(
          (char) (random.nextInt(80) == 0 ? ' ' + random.nextInt(224) : '0' + random.nextInt(10)));
    }
    return text.toString();
  }

  private static final class Expecting implements LineHandler {
    private final List<Line> lines = new ArrayList<>();
    private int asNumbers;

    @Override
    public void line(Line line) {
      lines.add(line);
    }

    @Override
    public CountLines.Shape expected() {
      return TWO;
    }

    @Override
    public void counts(CountLines counts, int row) {
      Line line = counts.line(row);
      assertThat(counts.count(row, 1))
          .isEqualTo((double) Long.parseLong(line.text().replaceFirst(".*,", "")));
      lines.add(line);
      asNumbers++;
    }
  }
}

package concord.signal.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import concord.api.Rejection;
import concord.testkit.Transcript;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LineDecoderTest {
  private final Transcript output = new Transcript();
  private final List<Line> lines = new ArrayList<>();
  private final LineDecoder decoder = new LineDecoder(output, lines::add);

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r", "\r\n", "\n\r"})
  void numbersLinesAlikeWhateverEndsThem(String end) {
    feed(("one" + end + end + "three" + end + "four").getBytes(US_ASCII));

    assertThat(lines)
        .containsExactly(
            new Line(1, "one", true), new Line(3, "three", true), new Line(4, "four", false));
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,true",
    "UTF-8,false",
    "UTF-16LE,true",
    "UTF-16LE,false",
    "UTF-16BE,true",
    "UTF-16BE,false",
    "windows-1252,false"
  })
  void readsTextHoweverItWasSaved(String charset, boolean marked) {
    feed(((marked ? "\uFEFF" : "") + "T (°C)\r\n33 µs\r\n").getBytes(Charset.forName(charset)));

    assertThat(lines).extracting(Line::text).containsExactly("T (°C)", "33 µs");
  }

  @Test
  void noiseOnALivePortIsNoByteOrderMark() {
    decoder.interrupted();
    feed("\u00ff\u00fe\nreal\n".getBytes(ISO_8859_1));

    assertThat(lines).extracting(Line::text).endsWith("real");
  }

  @Test
  void neverJoinsAcrossAnInterruption() {
    decoder.accept("SPO2=9".getBytes(US_ASCII));
    decoder.interrupted();
    feed("7\n".getBytes(US_ASCII));

    assertThat(lines).extracting(Line::text).containsExactly("7");
    assertThat(output.rejections())
        .containsExactly(new Rejection("cut off when the connection ended", 1));
  }

  @Test
  void anEndlessLineCostsOnlyItself() {
    feed(("x".repeat(3 * LineDecoder.LONGEST_LINE_BYTES + 5) + "\nnext\n").getBytes(US_ASCII));

    assertThat(lines).containsExactly(new Line(2, "next", true));
    assertThat(output.rejections()).containsExactly(new Rejection("longer than 256 KiB", 1));
  }

  private void feed(byte[] bytes) {
    for (byte next : bytes) {
      decoder.accept(new byte[] {next});
    }
    decoder.finish();
  }
}

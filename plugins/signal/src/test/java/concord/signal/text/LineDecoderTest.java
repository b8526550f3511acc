package concord.signal.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import concord.api.Connection;
import concord.api.Rejection;
import concord.testkit.Transcript;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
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

  @Test
  void givesTheSameLinesInOnePieceAsByteByByte() {
    Random random = new Random(1);
    String alphabet = "ab1, \t\r\r\n\n\0\u001a\u007f°";
    for (int trial = 0; trial < 2000; trial++) {
      StringBuilder text = new StringBuilder("head");
      random.ints(30, 0, alphabet.length()).forEach(at -> text.append(alphabet.charAt(at)));
      byte[] bytes = text.toString().getBytes(ISO_8859_1);

      assertThat(linesOf(bytes, bytes.length)).isEqualTo(linesOf(bytes, 1));
    }
  }

  @ParameterizedTest
  @CsvSource({"-1,2", "0,1"})
  void theLimitIsTheSameInOnePiece(int beyondLimit, int expectedLines) {
    byte[] bytes =
        ("x".repeat(LineDecoder.LONGEST_LINE_BYTES + beyondLimit) + "\nnext\n").getBytes(US_ASCII);

    assertThat(linesOf(bytes, bytes.length)).hasSize(expectedLines).isEqualTo(linesOf(bytes, 1));
  }

  private static List<Line> linesOf(byte[] bytes, int pieceBytes) {
    List<Line> found = new ArrayList<>();
    LineDecoder decoder = new LineDecoder(new Transcript(), found::add);
    for (int at = 0; at < bytes.length; at += pieceBytes) {
      decoder.accept(Arrays.copyOfRange(bytes, at, at + pieceBytes));
    }
    decoder.finish();
    return found;
  }

  private void feed(byte[] bytes) {
    for (byte next : bytes) {
      decoder.accept(new byte[] {next});
    }
    decoder.finish();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "JOINED;7,60;1",
        "JOINED;.5,60;1",
        "JOINED;,60;1",
        "JOINED;60;1",
        "JOINED;00,60;1",
        "JOINED;97,60;2",
        "JOINED;100,59;2",
        "JOINED;spo2,pulse;2",
        "CALLED;97,60;2"
      })
  void aFirstLineThatMayBeTheRestOfARowIsRejected(Connection connection, String first, int kept) {
    decoder.interrupted();
    decoder.connected(connection);

    decoder.accept((first + "\r\n96,61\r\n").getBytes(US_ASCII));

    assertThat(lines).hasSize(kept).last().extracting(Line::text).isEqualTo("96,61");
    assertThat(output.rejections()).hasSize(2 - kept);
  }
}

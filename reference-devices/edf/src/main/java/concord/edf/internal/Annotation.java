package concord.edf.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The texts of one moment in EDF+. The first of each record has none, and gives the record's own
 * time.
 */
record Annotation(double onsetSeconds, List<String> texts) {
  private static final Pattern LIST =
      Pattern.compile("(?s)([-+]\\d{1,9}(?:\\.\\d*)?)(?:\u0015[\\d.]*)?\u0014(.*)\u0014");

  /** Those of an annotation signal in one record. Each ends in a zero byte. */
  static List<Annotation> in(byte[] bytes, int from, int length) {
    return Stream.of(new String(bytes, from, length, UTF_8).split("\0", 0))
        .map(LIST::matcher)
        .filter(Matcher::matches)
        .map(
            list ->
                new Annotation(
                    Double.parseDouble(list.group(1)),
                    Stream.of(list.group(2).split("\u0014", 0))
                        .filter(text -> !text.isBlank())
                        .toList()))
        .toList();
  }

  byte[] bytes() {
    return ("+"
            + BigDecimal.valueOf(onsetSeconds).stripTrailingZeros().toPlainString()
            + "\u0014"
            + texts.stream()
                .map(text -> text.replaceAll("\\p{Cntrl}", " "))
                .collect(joining("\u0014"))
            + "\u0014\0")
        .getBytes(UTF_8);
  }
}

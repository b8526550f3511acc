package concord.common.internal.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Names a file that is of a kind that Concord does not read, by its first bytes. */
public final class ForeignFiles {
  private static final String AS_CSV = "Save its table as CSV or xlsx";

  private record Kind(String start, String name, String remedy) {}

  private static final List<Kind> KINDS =
      List.of(
          new Kind(
              "%PDF-", "a PDF document", "Export the values from the program that made it, as CSV"),
          new Kind(
              "\\x89PNG|\\xff\\xd8\\xff|GIF8[79]a|II\\*\\x00|MM\\x00\\*",
              "a picture",
              "Give the file of the values"),
          new Kind(
              "MATLAB \\d\\.\\d MAT-file",
              "a MATLAB file",
              "Save its table as CSV, with writetable"),
          new Kind("\\x89HDF", "an HDF5 file", AS_CSV),
          new Kind("SQLite format", "an SQLite database", AS_CSV),
          new Kind("PAR1", "a Parquet file", AS_CSV),
          new Kind("\\x93NUMPY", "a NumPy array", "Save it as CSV, with savetxt"),
          new Kind("TDSm", "a LabVIEW TDMS file", AS_CSV),
          new Kind(
              "\\x1f\\x8b|BZh\\d1AY|7z\\xbc\\xaf|\\xfd7zXZ|Rar!",
              "a compressed file",
              "Unpack it first"),
          new Kind("\\{\\\\rtf", "a formatted document (RTF)", "Save it as plain text"),
          new Kind(
              "(\\xef\\xbb\\xbf)?\\s*<(\\?xml|(?i:!doctype|html))", "an XML or HTML page", AS_CSV));

  private ForeignFiles() {}

  /** Two sentences, such as "It is a picture. Give the file of the values." */
  public static Optional<String> describe(byte[] start) {
    String text = new String(start, 0, Math.min(start.length, 64), ISO_8859_1);
    return KINDS.stream()
        .filter(kind -> Pattern.compile(kind.start()).matcher(text).lookingAt())
        .findFirst()
        .map(kind -> "It is " + kind.name() + ". " + kind.remedy() + ".");
  }
}

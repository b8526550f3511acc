package concord.signal.measurement;

import concord.api.Quality;
import concord.api.Settings;
import concord.signal.table.Header;
import concord.signal.table.Row;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The column that says whether a value counts. */
public final class StatusColumn {
  private static final String KINDS = "status|quality|valid";
  private static final Pattern BAD =
      Pattern.compile(
          "(?i)not ?ok\\b.*|invalid|error\\b.*|fail(ed|ure)?|bad|(sensor|probe|finger) (off|out)|no (sensor|finger)");
  private static final Pattern NO = Pattern.compile("(?i)0|false|no?");
  private static final Pattern DOUBTFUL =
      Pattern.compile("(?i)questionable|warning\\b.*|poor|unstable|artifact|artefact|motion");
  private static final List<String> USUALLY_GOOD = List.of("OK", "good", "valid", "0", "");

  private final int index;
  private final boolean asksIfValid;
  private final Optional<List<String>> good;

  private StatusColumn(Header header, int index, Optional<List<String>> good) {
    this.index = index;
    this.asksIfValid =
        letters(header, index).endsWith("valid") && !letters(header, index).endsWith("invalid");
    this.good = good;
  }

  /**
   * The value's own, such as {@code SpO2Valid}; otherwise the nearest that is called Status,
   * Quality or Valid, after the value or else before it. Only plain words in it count.
   */
  public static Optional<StatusColumn> beside(Header header, int value) {
    int[] others =
        IntStream.concat(
                IntStream.range(value + 1, header.names().size()),
                IntStream.range(0, value).map(at -> value - 1 - at))
            .toArray();
    return Stream.of(letters(header, value), "")
        .flatMap(
            owner ->
                IntStream.of(others)
                    .filter(at -> letters(header, at).matches(owner + "(is)?(" + KINDS + ")"))
                    .boxed())
        .findFirst()
        .map(at -> new StatusColumn(header, at, Optional.empty()));
  }

  /**
   * The one that the settings name, in which only the listed marks are good; or else as {@link
   * #beside}.
   */
  static Optional<StatusColumn> of(Header header, int value, Settings settings) {
    Optional<List<String>> good = settings.find(MeasurementTable.STATUS_GOOD);
    return settings
        .find(MeasurementTable.STATUS)
        .map(header::index)
        .map(
            at ->
                new StatusColumn(
                    header,
                    at,
                    good.or(
                        () ->
                            Optional.of(
                                letters(header, at).endsWith("valid")
                                    ? List.of("1", "true", "yes")
                                    : USUALLY_GOOD))))
        .or(() -> beside(header, value));
  }

  public int index() {
    return index;
  }

  /** The best that the value can be in this row. */
  public Quality quality(Row row) {
    String status = row.text(index);
    if (good.isPresent() && good.get().stream().anyMatch(status::equalsIgnoreCase)) {
      return Quality.GOOD;
    } else if (BAD.matcher(status).matches() || (asksIfValid && NO.matcher(status).matches())) {
      return Quality.INVALID;
    }
    return good.isPresent() || DOUBTFUL.matcher(status).matches()
        ? Quality.QUESTIONABLE
        : Quality.GOOD;
  }

  private static String letters(Header header, int column) {
    return header.plainName(column).toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", "");
  }
}

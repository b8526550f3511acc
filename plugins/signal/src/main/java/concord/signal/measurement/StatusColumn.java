package concord.signal.measurement;

import concord.api.Quality;
import concord.api.Sample;
import concord.api.Settings;
import concord.signal.table.Header;
import concord.signal.table.Row;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The column that says whether the values of a row count. */
final class StatusColumn {
  private static final Pattern NAME = Pattern.compile("(?i)status|quality");
  private static final Pattern BAD =
      Pattern.compile(
          "(?i)not ?ok\\b.*|invalid|error\\b.*|fail(ed|ure)?|bad|(sensor|probe|finger) (off|out)|no (sensor|finger)");
  private static final Pattern DOUBTFUL =
      Pattern.compile("(?i)questionable|warning\\b.*|poor|unstable|artifact|artefact|motion");

  private final int index;
  private final Optional<List<String>> good;

  private StatusColumn(int index, Optional<List<String>> good) {
    this.index = index;
    this.good = good;
  }

  /**
   * The one that the settings name, in which only the listed marks are good. Otherwise the nearest
   * that is called Status after the value, or else before it, in which only plain words count.
   */
  static Optional<StatusColumn> of(Header header, int value, Settings settings) {
    Optional<String> given = settings.find(MeasurementTable.STATUS);
    if (given.isPresent()) {
      return Optional.of(
          new StatusColumn(
              header.index(given.get()),
              Optional.of(
                  settings
                      .find(MeasurementTable.STATUS_GOOD)
                      .orElse(List.of("OK", "good", "valid", "0", "")))));
    }
    return IntStream.concat(
            IntStream.range(value + 1, header.names().size()),
            IntStream.range(0, value).map(at -> value - 1 - at))
        .filter(at -> NAME.matcher(header.plainName(at)).matches())
        .mapToObj(at -> new StatusColumn(at, Optional.empty()))
        .findFirst();
  }

  int index() {
    return index;
  }

  Sample judge(Sample sample, Row row) {
    String status = row.text(index);
    if (good.isPresent() && good.get().stream().anyMatch(status::equalsIgnoreCase)) {
      return sample;
    } else if (BAD.matcher(status).matches()) {
      return sample.flagged("status", Quality.INVALID);
    }
    return good.isPresent() || DOUBTFUL.matcher(status).matches()
        ? sample.flagged("status", Quality.QUESTIONABLE)
        : sample;
  }
}

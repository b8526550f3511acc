package concord.exchange.internal.push;

import concord.api.export.Destination;
import concord.common.internal.io.Disk;
import concord.common.internal.message.Notices;
import concord.common.internal.message.RefusedException;
import concord.common.internal.table.UserTable;
import concord.signal.table.DecimalMark;
import concord.signal.table.Header;
import concord.signal.table.Row;
import concord.signal.table.RowHandler;
import concord.study.internal.folder.StudyFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The table that ties subjects' codes to a health record's patients. Nothing of it is stored in the
 * study.
 */
final class PatientMapping implements RowHandler {
  private static final Pattern ID = Pattern.compile("(?:([A-Za-z]+)/)?([A-Za-z0-9.-]{1,64})");

  private final Path file;
  private final Map<String, Destination.Chart> charts = new HashMap<>();
  private Header header = new Header(List.of());

  private PatientMapping(Path file) {
    this.file = file;
  }

  static Map<String, Destination.Chart> read(Path file, StudyFolder study, Notices notices)
      throws IOException {
    if (Disk.inputFile(file).toRealPath().startsWith(study.folder().toRealPath())) {
      throw new RefusedException(
          file
              + " says who the subjects are, so it must not lie in the study's folder. Move it elsewhere.");
    }
    PatientMapping table = new PatientMapping(file);
    // A subject whose line is skipped is left out of the push, and both are told.
    new UserTable(file, DecimalMark.AUTO, Optional.empty(), notices)
        .read(List.of("subject", "patient"), table);
    return table.charts;
  }

  @Override
  public void header(Header found) {
    header = found;
  }

  @Override
  public void row(Row row) {
    String subject = row.text(header.index("subject")).strip();
    Destination.Chart chart =
        new Destination.Chart(
            id(row, "patient").orElseThrow(() -> wrong(row, "it names no patient")),
            id(row, "encounter"),
            id(row, "practitioner"));
    if (!charts.containsKey(subject)
        && charts.values().stream().anyMatch(other -> other.patient().equals(chart.patient()))) {
      throw wrong(row, subject + " has the same patient as another subject");
    }
    if (charts.put(subject, chart) != null) {
      throw wrong(row, subject + " is listed twice");
    }
  }

  private Optional<String> id(Row row, String column) {
    return header.find(column).stream()
        .mapToObj(row::text)
        .map(String::strip)
        .filter(cell -> !cell.isEmpty())
        .findFirst()
        .map(
            cell -> {
              Matcher id = ID.matcher(cell);
              if (!id.matches()) {
                throw wrong(
                    row,
                    "the "
                        + column
                        + " is not a FHIR id. A spreadsheet may have turned it into a number such as 1.2E+15");
              }
              if (id.group(1) != null && !id.group(1).equalsIgnoreCase(column)) {
                throw wrong(
                    row,
                    "the column "
                        + column
                        + " holds the id of a resource of the type "
                        + id.group(1));
              }
              return id.group(2);
            });
  }

  private RefusedException wrong(Row row, String why) {
    return new RefusedException(file + ", line " + row.line().number() + ": " + why + ".");
  }
}

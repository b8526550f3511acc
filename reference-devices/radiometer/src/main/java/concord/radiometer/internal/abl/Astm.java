package concord.radiometer.internal.abl;

import concord.signal.hl7.Fields;
import concord.signal.text.BadLineException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The records of ASTM E1394. */
final class Astm {
  private Astm() {}

  static List<Report> read(List<String> records) throws BadLineException {
    String first = records.get(0);
    List<Fields> all =
        records.stream()
            .map(record -> Fields.of(record, first.charAt(1), first.charAt(3), 0))
            .toList();
    Fields header = all.get(0);
    List<Report> reports = new ArrayList<>();
    String patient = "";
    Report report = null;
    for (Fields record : all) {
      switch (record.text(1)) {
        case "P" -> {
          patient = record.text(4);
          report = null;
        }
        case "O" -> {
          report =
              new Report(
                  String.join(" ", header.components(5)).strip(),
                  header.time(14),
                  record.component(4, 1),
                  record.component(4, 2),
                  List.of(patient),
                  record.text(3),
                  record.components(16),
                  record.time(8),
                  Optional.empty(),
                  new ArrayList<>(),
                  new ArrayList<>());
          reports.add(report);
        }
        case "R" -> {
          if (report == null
              || !record.text(2).equals(String.valueOf(report.values().size() + 1))) {
            throw new BadLineException("a record is missing from a message");
          }
          report
              .values()
              .add(
                  new Report.Value(
                      record.component(3, 4),
                      record.component(3, 5),
                      record.text(4),
                      record.text(5),
                      record.text(7),
                      record.text(9),
                      record.time(12),
                      new ArrayList<>()));
        }
        case "C" -> {
          if (report != null) {
            report.comment(record.components(4));
          }
        }
        default -> {}
      }
    }
    return reports;
  }
}

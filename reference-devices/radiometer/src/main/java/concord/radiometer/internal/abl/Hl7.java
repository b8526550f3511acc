package concord.radiometer.internal.abl;

import concord.signal.hl7.Fields;
import concord.signal.hl7.Hl7Message;
import concord.signal.text.BadLineException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The segments of HL7 v2.2 and v2.5, as the ABL735, ABL835 and ABL90 fill them. */
final class Hl7 {
  private static final int STATUS_FIELD = 11;

  private static final Pattern ORIGIN = Pattern.compile("[MCEID]?");

  private Hl7() {}

  static List<Report> read(List<String> segments) throws BadLineException {
    Hl7Message message = Hl7Message.of(segments);
    Fields header = message.header();
    List<Report> reports = new ArrayList<>();
    List<String> patient = List.of();
    Report report = null;
    for (Fields segment : message.segments()) {
      switch (segment.name()) {
        case "PID" -> {
          patient = List.of(segment.component(3, 1), segment.component(4, 1));
          report = null;
        }
        case "OBR" -> {
          report =
              new Report(
                  String.join(" ", header.components(3)).strip(),
                  header.time(7),
                  label(header, segment, patient),
                  segment.component(3, 1),
                  patient,
                  segment.component(2, 1),
                  segment.components(15),
                  segment.time(7),
                  segment.time(22),
                  new ArrayList<>(),
                  new ArrayList<>());
          reports.add(report);
        }
        case "OBX" -> {
          if (report == null || segment.fields().size() < STATUS_FIELD) {
            throw new BadLineException("a segment is missing from a message, or cut short");
          }
          if (segment.component(3, 3).matches("MDC|MDIL")) {
            throw new BadLineException(
                "it is a bedside monitor's message, which the driver hl7 reads");
          }
          int name = nameComponent(segment);
          report
              .values()
              .add(
                  new Report.Value(
                      segment.component(3, name),
                      segment.component(3, name + 1),
                      segment.text(5),
                      segment.component(6, 1),
                      segment.text(8),
                      segment.text(STATUS_FIELD),
                      segment.time(14).isPresent() ? segment.time(14) : segment.time(19),
                      new ArrayList<>()));
        }
        case "NTE" -> {
          if (report != null) {
            report.comment(segment.components(3));
          }
        }
        default -> {}
      }
    }
    return reports;
  }

  /**
   * The name is the first component of OBX-3 on an ABL90, the second in v2.2 and the fourth in
   * v2.5. The kind of value follows it.
   */
  private static int nameComponent(Fields result) {
    if (!result.component(3, 1).isEmpty() && ORIGIN.matcher(result.component(3, 2)).matches()) {
      return 1;
    }
    return result.component(3, 2).isEmpty() ? 4 : 2;
  }

  /**
   * Version 2.5 sends no label, so there only blood from a named patient, or of a stated kind,
   * counts.
   */
  private static String label(Fields header, Fields order, List<String> patient) {
    if (!order.component(3, 2).isEmpty()) {
      return order.component(3, 2);
    }
    boolean control =
        header.component(9, 1).equals("OUL")
            || Stream.of(3, 4, 15)
                .anyMatch(
                    field ->
                        order.text(field).matches("(?i).*\\b(QC|cal(ibration)?|control)\\b.*"));
    boolean blood =
        order.text(15).matches("(?i)(BLD|arterial|venous|capillary|mixed).*")
            || patient.stream().anyMatch(id -> !id.isEmpty());
    return control ? "QC #" : blood ? Report.PATIENT : "";
  }
}

package concord.radiometer.internal.abl;

import concord.signal.text.BadLineException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The segments of HL7 v2.2 and v2.5, as the ABL735 and ABL835 fill them. */
final class Hl7 {
  private static final int STATUS_FIELD = 11;

  private Hl7() {}

  static List<Report> read(List<String> segments) throws BadLineException {
    Fields header = header(segments.get(0));
    List<Report> reports = new ArrayList<>();
    List<String> patient = List.of();
    Report report = null;
    for (String text : segments) {
      Fields segment = Fields.of(text, segments.get(0).charAt(3), header.componentMark(), 1);
      switch (text.substring(0, Math.min(3, text.length()))) {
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
                  Stream.concat(patient.stream(), Stream.of(segment.component(2, 1))).toList(),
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
          // The name is the second component in v2.2 and the fourth in v2.5.
          int name = segment.component(3, 2).isEmpty() ? 4 : 2;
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
                      segment.time(14),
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

  /** A decoder has no clock, so the answer bears the message's own time. */
  static String acknowledgement(String first, boolean accepted) {
    Fields header = header(first + "||");
    return "MSH|^~\\&|Concord||%s|%s|%s||ACK^%s|A%s|P|%s\rMSA|%s|%s\r"
        .formatted(
            header.text(3),
            header.text(4),
            header.text(7),
            header.component(9, 2),
            header.text(10),
            header.text(12),
            accepted ? "AA" : "AE",
            header.text(10));
  }

  /** In MSH alone, the field mark itself counts as field 1. */
  private static Fields header(String first) {
    return Fields.of(first, first.charAt(3), first.charAt(4), 0);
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

package concord.study.internal.subject;

import concord.common.internal.message.RefusedException;
import concord.common.internal.table.ListRow;
import concord.study.internal.event.Consent;
import concord.study.internal.folder.StudyFolder;
import concord.study.internal.state.Subject;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A subject who is to be enrolled. */
public record Enrolment(String code, Consent consent, Map<String, String> attributes) {
  /** The columns of a list that describe the consent. */
  public static final List<String> CONSENT_COLUMNS =
      List.of("consent", "waiver", "consent_date", "obtained_by", "guardian", "expires");

  private static final Pattern NOT_GIVEN =
      Pattern.compile(
          "(?i)no?|0|false|none|n/?a|[-?]+|not .*|pending|declined|refused|withdrawn|withdrew");

  /** From a row of a user's list, in which {@code dateColumn} may hold the day of consent. */
  public static Enrolment in(
      ListRow row, String dateColumn, Map<String, String> attributes, StudyFolder study) {
    if (row.find("consent").isPresent() == row.find("waiver").isPresent()) {
      throw new RefusedException(
          "To enrol %s, give either the form that was signed, under consent, or the reason for a waiver, under waiver."
              .formatted(row.get("subject")));
    }
    if (NOT_GIVEN.matcher(row.find("consent").orElseGet(() -> row.get("waiver"))).matches()) {
      throw new RefusedException(
          "'%s' says that %s has no consent or waiver. Name the form that was signed, or remove the row."
              .formatted(
                  row.find("consent").orElseGet(() -> row.get("waiver")), row.get("subject")));
    }
    Consent consent =
        new Consent(
            row.find("consent").orElse(null),
            row.find("waiver").orElse(null),
            row.date("consent_date").or(() -> row.date(dateColumn)).orElse(study.today()),
            row.find("obtained_by").orElse(study.actor().name()),
            row.find("guardian").orElse(null),
            row.date("expires").orElse(null));
    return new Enrolment(row.get("subject"), consent, attributes);
  }

  /** The columns in which it differs from a subject who is enrolled. */
  List<String> differencesFrom(Subject subject) {
    return Stream.concat(
            Stream.of("consent")
                .filter(column -> !Objects.equals(consent.form(), subject.consent().form())),
            attributes.keySet().stream()
                .filter(
                    name -> !Objects.equals(attributes.get(name), subject.attributes().get(name))))
        .toList();
  }
}

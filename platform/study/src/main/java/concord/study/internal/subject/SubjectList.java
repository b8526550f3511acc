package concord.study.internal.subject;

import static java.util.stream.Collectors.toMap;

import concord.common.internal.message.RefusedException;
import concord.common.internal.table.Faults;
import concord.common.internal.table.ListRow;
import concord.common.internal.table.UserTable;
import concord.study.internal.event.Privilege;
import concord.study.internal.folder.StudyFolder;
import concord.study.internal.state.Subject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** Enrols the subjects in a user's table: all who are new, or nobody. */
public final class SubjectList {
  /** Nothing can be taken out of the ledger again. */
  private static final Pattern IDENTIFYING =
      Pattern.compile(
          "(.*_)?(name|surname|firstname|lastname|initials|dob|birth|birthday|birthdate|mrn|ssn|e-?mail|phone|address)(_.*)?");

  private final StudyFolder study;
  private final SubjectService subjects;

  /** The codes of those who were enrolled now, and of those who had been before. */
  public record Result(List<String> enrolled, List<String> known) {}

  public SubjectList(StudyFolder study) {
    this.study = study;
    this.subjects = new SubjectService(study);
  }

  public Result enroll(Path file) throws IOException {
    study.require(Privilege.ENROL);
    Faults faults = new Faults(file);
    List<ListRow> rows =
        ListRow.allIn(new UserTable(file, study.notices()), List.of("subject"), faults);
    rows.stream()
        .flatMap(row -> row.cells().keySet().stream())
        .filter(IDENTIFYING.asMatchPredicate())
        .findFirst()
        .ifPresent(
            column -> {
              throw new RefusedException(
                  "%s has the column '%s', which may identify people. Every other column becomes an attribute, so remove it from a copy of the table."
                      .formatted(file, column));
            });
    Map<String, Subject> enrolled =
        study.state().subjects().stream().collect(toMap(Subject::code, subject -> subject));
    Map<String, Long> lines = new HashMap<>();
    List<Enrolment> fresh = new ArrayList<>();
    List<String> known = new ArrayList<>();
    for (ListRow row : rows) {
      faults
          .attempt(row.line(), () -> checked(row, enrolled, lines))
          .ifPresent(
              one -> {
                if (enrolled.containsKey(one.code())) {
                  known.add(one.code());
                } else {
                  fresh.add(one);
                }
              });
    }
    faults.requireNone();
    if (rows.isEmpty()) {
      throw new RefusedException(
          file + " lists nobody. Put one subject in each row beneath its header.");
    }
    subjects.enroll(fresh);
    return new Result(fresh.stream().map(Enrolment::code).toList(), known);
  }

  private Enrolment checked(ListRow row, Map<String, Subject> enrolled, Map<String, Long> lines)
      throws IOException {
    Long earlier = lines.putIfAbsent(row.get("subject").toLowerCase(Locale.ROOT), row.line());
    if (earlier != null) {
      throw new RefusedException(
          "%s is also in line %d. Each subject needs a code of their own."
              .formatted(row.get("subject"), earlier));
    }
    Map<String, String> attributes = new TreeMap<>(row.cells());
    attributes.keySet().removeAll(Enrolment.CONSENT_COLUMNS);
    attributes.keySet().removeAll(List.of("subject", "date"));
    Enrolment enrolment = Enrolment.in(row, "date", attributes, study);
    Subject subject = enrolled.get(enrolment.code());
    if (subject == null) {
      subjects.check(enrolment);
    } else if (!enrolment.differencesFrom(subject).isEmpty()) {
      throw new RefusedException(
          subject.code()
              + " is already enrolled, with another "
              + String.join(" and ", enrolment.differencesFrom(subject))
              + ". Change that with 'concord consent' or 'concord amend'.");
    }
    return enrolment;
  }
}

package concord.analysis.internal.table;

import concord.agreement.Pairs;
import concord.signal.table.Header;
import concord.signal.table.Row;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;

/** Finds signs that a table's rows are fewer independent measurements than they seem. */
final class RepeatedRows {
  private static final List<String> SUBJECT_COLUMNS =
      List.of(
          "subject", "subject_id", "id", "patient", "patient_id", "participant", "participant_id");
  private static final int MAX_SUBJECTS = 10_000;

  /** Fewer different pairs may well come twice by chance. */
  private static final int MIN_DIFFERENT_PAIRS = 5;

  private final Set<String> unusedSubjects = new HashSet<>();
  private OptionalInt column = OptionalInt.empty();
  private String name = "";
  private boolean hasRepeats;

  /** For a table whose column of subjects was not given. */
  void follow(Header header) {
    column =
        IntStream.range(0, header.names().size())
            .filter(
                at ->
                    SUBJECT_COLUMNS.contains(
                        header.names().get(at).toLowerCase(Locale.ROOT).replace(' ', '_')))
            .findFirst();
    column.ifPresent(at -> name = header.names().get(at));
  }

  void addPair(Row row) {
    String subject = column.isPresent() ? RowAttributes.label(row, column.getAsInt()) : "";
    hasRepeats |=
        !subject.isEmpty() && unusedSubjects.size() < MAX_SUBJECTS && !unusedSubjects.add(subject);
  }

  /** As a clause; empty if there is no sign. */
  Optional<String> in(Pairs pairs) {
    if (hasRepeats) {
      return Optional.of(
          "the column '%s' names some subjects several times, yet the rows are treated as independent. Give --subject %1$s"
              .formatted(name));
    }
    return (pairs.namesSubjects() ? pairs.bySubject() : List.of(pairs))
        .stream()
            .filter(RepeatedRows::isPastedTwice)
            .findFirst()
            .map(
                twice ->
                    (pairs.namesSubjects() ? "the rows of " + twice.subjects().get(0) : "the rows")
                        + " seem to be in the table twice");
  }

  private static boolean isPastedTwice(Pairs pairs) {
    int half = pairs.size() / 2;
    return pairs.size() % 2 == 0
        && IntStream.range(0, half)
            .allMatch(
                pair ->
                    pairs.test(pair) == pairs.test(half + pair)
                        && pairs.reference(pair) == pairs.reference(half + pair))
        && IntStream.range(0, half)
                .mapToObj(pair -> List.of(pairs.test(pair), pairs.reference(pair)))
                .distinct()
                .count()
            >= MIN_DIFFERENT_PAIRS;
  }
}

package concord.fhir.internal.push;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PushRuleTest {
  private static final long OLD = 1;
  private static final long NEW = 2;

  /**
   * A receipt is its state, "same" if it is of the wanted content, and "id" if the server has named
   * one.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      nullValues = "none",
      textBlock =
          """
      # receipt        | wanted      | server             | lookup    | action
      none             | FINAL       | research           | NOT_ASKED | PUT
      SENT same        | FINAL       | research           | NOT_ASKED | NOTHING
      SENT             | FINAL       | research           | NOT_ASKED | PUT
      UNANSWERED same  | FINAL       | research           | NOT_ASKED | PUT
      REFUSED same     | FINAL       | research           | NOT_ASKED | PUT
      RETRACTED same   | FINAL       | research           | NOT_ASKED | PUT
      PROVISIONAL      | PROVISIONAL | research           | NOT_ASKED | NOTHING
      PROVISIONAL      | FINAL       | research           | NOT_ASKED | PUT
      SENT same        | GONE        | research           | NOT_ASKED | PUT
      RETRACTED same   | GONE        | research           | NOT_ASKED | NOTHING
      REFUSED same     | GONE        | research           | NOT_ASKED | NOTHING
      # A new value in a health record.
      none             | FINAL       | conditional update | NOT_ASKED | CREATE
      none             | FINAL       | update             | NOT_ASKED | SEARCH
      none             | FINAL       | update             | ABSENT    | CREATE
      none             | FINAL       | update             | UNKNOWN   | CREATE
      REFUSED same     | FINAL       | update             | UNKNOWN   | CREATE
      none             | FINAL       | update             | FOUND     | COMPARE
      none             | FINAL       | update             | DIFFERS   | UPDATE
      none             | FINAL       | conditional        | DIFFERS   | CORRECT_BY_HAND
      # Its answer was lost.
      UNANSWERED same  | FINAL       | conditional update | NOT_ASKED | SEARCH
      UNANSWERED same  | FINAL       | conditional update | UNKNOWN   | CREATE
      UNANSWERED same  | FINAL       | update             | UNKNOWN   | WITHHOLD
      UNANSWERED same  | FINAL       | update             | ABSENT    | CREATE
      UNANSWERED same  | FINAL       | update             | FOUND     | COMPARE
      # It has changed.
      SENT same id     | FINAL       | conditional update | NOT_ASKED | NOTHING
      SENT id          | FINAL       | conditional update | NOT_ASKED | UPDATE
      PROVISIONAL id   | FINAL       | conditional update | NOT_ASKED | UPDATE
      RETRACTED id     | FINAL       | conditional update | NOT_ASKED | UPDATE
      SENT id          | FINAL       | conditional        | NOT_ASKED | CORRECT_BY_HAND
      SENT             | FINAL       | conditional update | NOT_ASKED | SEARCH
      SENT             | FINAL       | conditional update | FOUND     | UPDATE
      SENT             | FINAL       | conditional update | UNKNOWN   | WITHHOLD
      PROVISIONAL      | FINAL       | conditional update | UNKNOWN   | WITHHOLD
      # It is gone.
      SENT same id     | GONE        | update             | NOT_ASKED | UPDATE
      SENT same id     | GONE        | conditional        | NOT_ASKED | CORRECT_BY_HAND
      UNANSWERED same  | GONE        | conditional update | NOT_ASKED | SEARCH
      UNANSWERED same  | GONE        | conditional update | FOUND     | UPDATE
      UNANSWERED same  | GONE        | conditional update | ABSENT    | NOTE_RETRACTED
      UNANSWERED same  | GONE        | conditional update | UNKNOWN   | WITHHOLD
      """)
  void choosesTheAction(
      String receipt,
      Wanted.Kind wanted,
      String server,
      PushRule.Lookup lookup,
      PushRule.Action action) {
    ServerAbilities abilities =
        server.equals("research")
            ? ServerAbilities.RESEARCH_SERVER
            : new ServerAbilities(false, server.contains("conditional"), server.contains("update"));

    assertThat(PushRule.choose(receipt(receipt), new Wanted(wanted, NEW), abilities, lookup))
        .isEqualTo(action);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      nullValues = "none",
      textBlock =
          """
      none           | FINAL       | SENT
      none           | PROVISIONAL | PROVISIONAL
      PROVISIONAL    | FINAL       | SENT
      PROVISIONAL id | FINAL       | AMENDED
      UNANSWERED     | FINAL       | SENT
      SENT           | FINAL       | AMENDED
      RETRACTED      | FINAL       | AMENDED
      AMENDED        | GONE        | RETRACTED
      """)
  void aFinalResultCanOnlyBeAmendedOrRetracted(
      String receipt, Wanted.Kind wanted, Receipt.State after) {
    assertThat(PushRule.stateAfter(receipt(receipt), new Wanted(wanted, NEW))).isEqualTo(after);
  }

  private static Optional<Receipt> receipt(String words) {
    return Optional.ofNullable(words)
        .map(
            text ->
                new Receipt(
                    Receipt.State.valueOf(text.replaceFirst(" .*", "")),
                    text.contains("same") ? NEW : OLD,
                    text.endsWith(" id") ? Optional.of("n1") : Optional.empty(),
                    Optional.empty()));
  }
}

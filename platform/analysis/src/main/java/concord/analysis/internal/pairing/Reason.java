package concord.analysis.internal.pairing;

import java.util.EnumSet;
import java.util.Locale;

/** Why a candidate is no pair. */
public enum Reason {
  EXCLUDED_BY_USER("excluded, with a reason"),
  USED_FOR_ADJUSTMENT("the test was adjusted to this blood gas"),
  OUTSIDE_PHASE("outside the chosen phases"),
  OUTSIDE_RANGE("the reference is outside the chosen range"),
  TEST_QUESTIONABLE("the test value is questionable"),
  TEST_INVALID("the test value is invalid"),
  TEST_MISSING("the test value is missing"),
  REFERENCE_QUESTIONABLE("the reference value is questionable"),
  REFERENCE_INVALID("the reference value is invalid"),
  REFERENCE_MISSING("the reference value is missing"),
  NO_TEST_IN_TIME("no test value close enough in time"),
  NO_REFERENCE_IN_TIME("no reference value close enough in time"),
  TEST_GAP("the test has a gap in the window"),
  REFERENCE_GAP("the reference has a gap in the window"),
  TEST_ALREADY_PAIRED("the test values are used in another pair"),
  REFERENCE_ALREADY_PAIRED("the reference value is used in another pair"),
  NO_SUBJECT("the row names no subject"),
  UNREADABLE_ROW("the row could not be read");

  private final String words;

  Reason(String words) {
    this.words = words;
  }

  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Whether it is the test device that gave nothing usable. */
  public boolean isOfTest() {
    return EnumSet.of(TEST_QUESTIONABLE, TEST_INVALID, TEST_MISSING, NO_TEST_IN_TIME, TEST_GAP)
        .contains(this);
  }

  public String words() {
    return words;
  }
}

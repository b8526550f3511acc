package concord.signal.internal.time;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Optional;

/** Single dates and times, written in any way that leaves no doubt. */
public final class WrittenTimes {
  private WrittenTimes() {}

  /** Empty too for a date such as 01/02/2024. */
  public static Optional<LocalDate> date(String text) {
    try {
      return WrittenDate.parse(text)
          .filter(date -> !date.needsOrder() || date.shownOrder() != DateOrder.AUTO)
          .map(date -> date.in(date.shownOrder()));
    } catch (DateTimeException noSuchDay) {
      return Optional.empty();
    }
  }

  /** A time of day alone is on {@code day}, if there is one. */
  public static Optional<LocalDateTime> dateAndTime(String text, Optional<LocalDate> day) {
    try {
      return WrittenTime.parse(text)
          .filter(time -> time.offset().isEmpty() && time.hour() < 24 && !time.cannotBeHours())
          .flatMap(
              time ->
                  (time.date().isEmpty() ? day : date(time.date()))
                      .map(date -> date.atStartOfDay().plus(time.sinceMidnight())));
    } catch (DateTimeException noSuchTime) {
      return Optional.empty();
    }
  }
}

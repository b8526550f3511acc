package concord.study.internal.clock;

import concord.api.DeviceTime;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Optional;

/** Reads a device's time that has its own date, as that of a blood result does. */
public final class DatedTimes {
  private DatedTimes() {}

  /** Empty for a time without a date. */
  public static Optional<Instant> instant(DeviceTime time, ZoneId zone) {
    if (time instanceof DeviceTime.Local local) {
      return Optional.of(local.dateTime().atZone(zone).toInstant());
    }
    return time instanceof DeviceTime.Absolute absolute
        ? Optional.of(absolute.instant())
        : Optional.empty();
  }
}

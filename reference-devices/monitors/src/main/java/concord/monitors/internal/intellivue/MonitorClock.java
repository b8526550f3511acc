package concord.monitors.internal.intellivue;

import concord.api.DeviceTime;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Optional;

/**
 * Turns ticks, which wrap after 6.2 days, into times: by the monitor's wall clock if it was told
 * first, and else as a counter.
 */
final class MonitorClock {
  private static final long NANOS_PER_TICK = 1_000_000_000 / Messages.TICKS_PER_SECOND;
  private static final DateTimeFormatter BCD =
      DateTimeFormatter.ofPattern("uuuuMMddHHmmss", Locale.ROOT);

  /** Waves are timed by their start, so ticks step back by a second or two, but no further. */
  private static final int RESTART_TICKS = -30 * Messages.TICKS_PER_SECOND;

  private DeviceTime latest = DeviceTime.NONE;
  private int latestTicks;

  /** Takes the clock from the monitor's attributes, at the start of an association. */
  void set(MonitorObject monitor) {
    latest = DeviceTime.NONE;
    Optional<ByteBuffer> ticks = monitor.attribute(MonitorObject.CLOCK_TICKS);
    Optional<ByteBuffer> clock = monitor.attribute(MonitorObject.CLOCK);
    if (ticks.isEmpty() || clock.isEmpty()) {
      return;
    }
    try {
      latestTicks = ticks.get().getInt();
      latest =
          new DeviceTime.Local(
              LocalDateTime.parse(
                  HexFormat.of().toHexDigits(clock.get().getLong()).substring(0, 14), BCD));
    } catch (DateTimeParseException notSet) {
      // The ticks serve alone.
    }
  }

  /** Moves on to a message's ticks. */
  void advance(int ticks) {
    if (latest.equals(DeviceTime.NONE) || ticks - latestTicks < RESTART_TICKS) {
      latest =
          new DeviceTime.Counter(Duration.ofNanos(Integer.toUnsignedLong(ticks) * NANOS_PER_TICK));
      latestTicks = ticks;
    } else if (ticks - latestTicks > 0) {
      latest = at(ticks);
      latestTicks = ticks;
    }
  }

  /** The latest time so far, which serves as the time of sending. */
  DeviceTime now() {
    return latest;
  }

  DeviceTime at(int ticks) {
    return latest.plus(Duration.ofNanos((ticks - latestTicks) * NANOS_PER_TICK));
  }
}

package concord.api;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.LocalTime;

/**
 * A reading of the device's own clock, just as the device gave it. The platform maps it to UTC, so
 * a decoder never needs a time zone or today's date.
 */
public sealed interface DeviceTime {

  /** The device gave no time, so the time of arrival serves. */
  DeviceTime NONE = new None();

  /** This reading moved along the same clock. */
  DeviceTime plus(Duration duration);

  /** See {@link #NONE}. */
  record None() implements DeviceTime {
    @Override
    public DeviceTime plus(Duration duration) {
      return this;
    }
  }

  /** A date and time with a known offset from UTC. */
  record Absolute(Instant instant) implements DeviceTime {
    @Override
    public DeviceTime plus(Duration duration) {
      return new Absolute(instant.plus(duration));
    }
  }

  /** A date and time without a zone. */
  record Local(LocalDateTime dateTime) implements DeviceTime {
    @Override
    public DeviceTime plus(Duration duration) {
      return new Local(dateTime.plus(duration));
    }
  }

  /** A time without a date. It may pass midnight. */
  record TimeOfDay(LocalTime time) implements DeviceTime {
    @Override
    public DeviceTime plus(Duration duration) {
      return new TimeOfDay(time.plus(duration));
    }
  }

  /** Time since the experiment began. Files imported together share that zero. */
  record Elapsed(Duration sinceStart) implements DeviceTime {
    @Override
    public DeviceTime plus(Duration duration) {
      return new Elapsed(sinceStart.plus(duration));
    }
  }

  /** A free-running counter. Its zero means nothing, and a step back is a restart. */
  record Counter(Duration count) implements DeviceTime {
    @Override
    public DeviceTime plus(Duration duration) {
      return new Counter(count.plus(duration));
    }
  }
}

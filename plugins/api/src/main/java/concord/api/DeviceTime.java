package concord.api;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;

/**
 * A reading of the device's own clock, just as the device gave it. The platform maps it to UTC, so
 * a decoder never needs a time zone or today's date.
 */
public sealed interface DeviceTime {

  /** The device gave no time, so the time of arrival serves. */
  DeviceTime NONE = new None();

  /** This reading moved along the same clock. */
  DeviceTime plus(Duration duration);

  /** How far this reading lies from its clock's zero: 1970, midnight, or the counter's own. */
  Duration sinceZero();

  /** See {@link #NONE}. */
  record None() implements DeviceTime {
    @Override
    public DeviceTime plus(Duration duration) {
      return this;
    }

    @Override
    public Duration sinceZero() {
      return Duration.ZERO;
    }
  }

  /** A date and time with a known offset from UTC. */
  record Absolute(Instant instant) implements DeviceTime {
    @Override
    public DeviceTime plus(Duration duration) {
      return new Absolute(instant.plus(duration));
    }

    @Override
    public Duration sinceZero() {
      return Duration.ofSeconds(instant.getEpochSecond(), instant.getNano());
    }
  }

  /** A date and time without a zone. */
  record Local(LocalDateTime dateTime) implements DeviceTime {
    @Override
    public DeviceTime plus(Duration duration) {
      return new Local(dateTime.plus(duration));
    }

    @Override
    public Duration sinceZero() {
      return new Absolute(dateTime.toInstant(ZoneOffset.UTC)).sinceZero();
    }
  }

  /** A time without a date. It may pass midnight. */
  record TimeOfDay(LocalTime time) implements DeviceTime {
    @Override
    public DeviceTime plus(Duration duration) {
      return new TimeOfDay(time.plus(duration));
    }

    @Override
    public Duration sinceZero() {
      return Duration.ofNanos(time.toNanoOfDay());
    }
  }

  /** Time since the experiment began. Files imported together share that zero. */
  record Elapsed(Duration sinceStart) implements DeviceTime {
    @Override
    public DeviceTime plus(Duration duration) {
      return new Elapsed(sinceStart.plus(duration));
    }

    @Override
    public Duration sinceZero() {
      return sinceStart;
    }
  }

  /** A free-running counter. Its zero means nothing, and a step back is a restart. */
  record Counter(Duration count) implements DeviceTime {
    @Override
    public DeviceTime plus(Duration duration) {
      return new Counter(count.plus(duration));
    }

    @Override
    public Duration sinceZero() {
      return count;
    }
  }
}

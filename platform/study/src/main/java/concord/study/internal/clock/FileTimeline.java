package concord.study.internal.clock;

import concord.api.DeviceTime;
import concord.common.internal.message.RefusedException;
import concord.common.internal.text.Durations;
import concord.study.internal.journal.ClockKind;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.time.temporal.Temporal;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Times a file by the clock that wrote it, since its bytes have no arrival. */
public final class FileTimeline implements Timeline {
  /** A time of day may step back this far (daylight saving, rows out of order) on the same day. */
  private static final Duration MAX_STEP_BACK = Duration.ofHours(2);

  private static final Duration NEAR = Duration.ofMinutes(20);
  private static final String FIXED_OFFSET =
      "Set timezone for this device to the offset that its clock kept, such as \"-05:00\".";

  private final ZoneId zone;
  private final Instant start;
  private final LocalDate date;
  private final FileCounter counter = new FileCounter();
  private final RecentReadings wallTimes = new RecentReadings();
  private @Nullable ZonedDateTime lastWallTime;
  private @Nullable ZonedDateTime wallTimeBeforeLast;
  private DeviceTime latest = new DeviceTime.Elapsed(Duration.ZERO);

  /**
   * A timeline for one file.
   *
   * @param start the zero of elapsed time, and the moment of a counter's first reading
   * @param date of the first row, in a file that has only times of day
   */
  public FileTimeline(ZoneId zone, Instant start, LocalDate date) {
    this.zone = zone;
    this.start = start;
    this.date = date;
  }

  /** How often the counter began again. How much time each restart lost cannot be known. */
  public int restarts() {
    return counter.restarts();
  }

  @Override
  public void reading(DeviceTime time) {
    if (time instanceof DeviceTime.Counter shown) {
      counter.reading(Durations.micros(shown.count()));
    } else if (time instanceof DeviceTime.Local || time instanceof DeviceTime.TimeOfDay) {
      readWallTime(time);
    }
    latest = time instanceof DeviceTime.None ? latest : time;
  }

  @Override
  public Instant place(Duration arrival, DeviceTime time) {
    return switch (ClockKind.of(time)) {
      case NONE -> place(arrival, latest);
      case ABSOLUTE -> Instant.EPOCH.plus(time.sinceZero());
      case LOCAL, TIME_OF_DAY -> wallTime(time).toInstant();
      case ELAPSED -> start.plus(time.sinceZero());
      case COUNTER ->
          start.plus(counter.elapsed(Durations.micros(time.sinceZero())), ChronoUnit.MICROS);
    };
  }

  /** One garbled time must not pass for midnight, and so move all that follows by a day. */
  private void readWallTime(DeviceTime time) {
    if (wallTimes.dropsStrayBefore(micros(local(time, wallTimeBeforeLast)))) {
      lastWallTime = wallTimeBeforeLast;
    }
    wallTimeBeforeLast = lastWallTime;
    lastWallTime = wallTime(time);
    wallTimes.add(micros(lastWallTime.toLocalDateTime()));
  }

  private static long micros(LocalDateTime local) {
    return Durations.epochMicros(local.toInstant(ZoneOffset.UTC));
  }

  private ZonedDateTime wallTime(DeviceTime time) {
    return inZone(local(time, lastWallTime));
  }

  /** A time of day takes its date from the row before. */
  private LocalDateTime local(DeviceTime shown, @Nullable ZonedDateTime before) {
    if (shown instanceof DeviceTime.Local local) {
      return local.dateTime();
    }
    LocalTime time = ((DeviceTime.TimeOfDay) shown).time();
    if (before == null) {
      return date.atTime(time);
    }
    LocalDateTime earliest = before.toLocalDateTime().minus(MAX_STEP_BACK);
    LocalDateTime sameDay = earliest.toLocalDate().atTime(time);
    return sameDay.isBefore(earliest) ? sameDay.plusDays(1) : sameDay;
  }

  private ZonedDateTime inZone(LocalDateTime local) {
    List<ZoneOffset> offsets = zone.getRules().getValidOffsets(local);
    ZonedDateTime last = lastWallTime;
    return last != null && offsets.equals(List.of(last.getOffset()))
        ? ZonedDateTime.ofLocal(local, zone, last.getOffset())
        : nearChange(local, offsets);
  }

  /** For the first time, and for one whose offset is in doubt or is not that of the row before. */
  private ZonedDateTime nearChange(LocalDateTime local, List<ZoneOffset> offsets) {
    List<ZonedDateTime> candidates =
        offsets.stream().map(offset -> ZonedDateTime.ofStrict(local, offset, zone)).toList();
    if (candidates.isEmpty()) {
      throw new RefusedException(
          "%s does not exist in %s, where clocks went forward that night. %s"
              .formatted(local, zone, FIXED_OFFSET));
    }
    ZonedDateTime last = lastWallTime;
    Optional<ZonedDateTime> continuing =
        candidates.stream()
            .filter(candidate -> last != null && isNear(last, candidate))
            .findFirst();
    if (continuing.isPresent()) {
      return continuing.get();
    }
    if (candidates.size() > 1) {
      throw new RefusedException(
          "%s came twice in %s, where clocks went back that night. %s"
              .formatted(local, zone, FIXED_OFFSET));
    }
    if (last != null && isNear(last.toLocalDateTime(), local)) {
      throw new RefusedException(
          "at %s clocks in %s changed, but this one ran straight on. %s"
              .formatted(local, zone, FIXED_OFFSET));
    }
    return candidates.get(0);
  }

  private static boolean isNear(Temporal first, Temporal second) {
    return Duration.between(first, second).abs().compareTo(NEAR) < 0;
  }
}

package concord.signal.sensor;

import concord.api.Channel;
import concord.api.DeviceTime;
import concord.api.Range;
import concord.signal.table.Header;
import concord.signal.table.Row;
import concord.signal.text.BadLineException;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/**
 * What {@link SensorLines} feeds. Reading a row is apart from using it, because a row's time may
 * still get it rejected.
 *
 * @param <M> the raw measurement that one line holds
 */
public interface SensorHandler<M> {

  /** The columns without which a line is no use, by name or by position from 1. */
  List<String> wanted();

  /** The longest normal step of the device's counter from one line to the next. */
  Duration longestStep();

  /** The channels that it emits. No other column becomes a channel of the same name. */
  List<Channel> channels();

  /**
   * Called before the first row, and again if a later header differs.
   *
   * @return the columns that it uses up, from 0. The others are kept as channels
   */
  Collection<Integer> header(Header header);

  /** Reads a row without emitting anything. */
  M read(Row row) throws BadLineException;

  /**
   * Whether it can use a time of any kind, through {@link DeviceTime#sinceZero}. If not, a date or
   * an epoch time comes to it as a counter, and its results lose their place in the day.
   */
  default boolean takesAnyClock() {
    return false;
  }

  /**
   * The steps from line to line that it can work with, if they are few enough to show a counter's
   * unit.
   */
  default Optional<Range> usualStepSeconds() {
    return Optional.empty();
  }

  /** Why the rows of a file gave no result, as a clause for the user; empty if they gave one. */
  default Optional<String> whyNoResult() {
    return Optional.empty();
  }

  /**
   * Uses a measurement. Its time is a {@link DeviceTime.Counter} or none, unless it takes any
   * clock.
   */
  void measured(M measurement, DeviceTime time);

  /** The stream broke off, restarted or ended. Emit what is held back, and start afresh. */
  void gap();
}

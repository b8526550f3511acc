package concord.signal.sensor;

import concord.api.Channel;
import concord.api.DeviceTime;
import concord.signal.table.Header;
import concord.signal.table.Row;
import concord.signal.text.BadLineException;
import java.time.Duration;
import java.util.Collection;
import java.util.List;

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

  /** Uses a measurement. Its time is a {@link DeviceTime.Counter}, or none. */
  void measured(M measurement, DeviceTime time);

  /** The stream broke off, restarted or ended. Emit what is held back, and start afresh. */
  void gap();
}

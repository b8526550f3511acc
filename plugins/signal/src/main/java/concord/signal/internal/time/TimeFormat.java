package concord.signal.internal.time;

import concord.api.DeviceTime;
import concord.signal.table.Row;
import concord.signal.text.BadLineException;
import java.util.Map;

/** One way to write a time. */
interface TimeFormat {
  String NO_TIME = "has no readable time";

  DeviceTime read(Row row) throws BadLineException;

  /** Completes "read as". */
  String inWords();

  /** The settings that would give this format without detection. */
  default Map<String, String> settings() {
    return Map.of();
  }
}

package concord.monitors.internal.intellivue;

import concord.api.Quality;
import java.util.Map;
import java.util.TreeMap;

/** The bits that come with each value. It is valid only if the high byte is 0. */
record MeasurementState(int bits) {
  private static final int DEMONSTRATION = 0x0400;
  private static final int DOUBTS = 0x4300;
  private static final Map<Integer, String> FAULTS =
      Map.of(
          0x8000,
          "monitor_invalid",
          0x2000,
          "unavailable",
          0x1000,
          "calibrating",
          0x0800,
          "test_data",
          DEMONSTRATION,
          "demo");

  boolean isDemonstration() {
    return (bits & DEMONSTRATION) != 0;
  }

  /** Whether there is no signal behind it, real or shown for demonstration. */
  boolean isVoid() {
    return new MeasurementState(bits & ~DEMONSTRATION).flags().containsValue(Quality.INVALID);
  }

  Map<String, Quality> flags() {
    Map<String, Quality> flags = new TreeMap<>();
    FAULTS.forEach(
        (bit, flag) -> {
          if ((bits & bit) != 0) {
            flags.put(flag, Quality.INVALID);
          }
        });
    if ((bits & DOUBTS) != 0) {
      flags.put("monitor_doubt", Quality.QUESTIONABLE);
    }
    return flags;
  }
}

package concord.monitors.internal.intellivue;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;

/**
 * Tells apart objects that measure one thing. A label outlives a handle, which changes when a
 * module is plugged in again.
 */
final class Sources {
  private static final int MAX_HANDLES = 4096;

  private final Map<Integer, String> byHandle = new HashMap<>();
  private final Map<Integer, String> byLabel = new HashMap<>();

  String of(MonitorObject object) {
    if (byHandle.size() > MAX_HANDLES) {
      byHandle.clear();
    }
    Integer label = object.attribute(MonitorObject.LABEL).map(ByteBuffer::getInt).orElse(null);
    String known = byHandle.getOrDefault(object.handle(), "handle " + object.handle());
    // A handle that had another label before is a new source.
    String source =
        label == null
            ? known
            : byLabel.computeIfAbsent(
                label, first -> byLabel.containsValue(known) ? "label " + label : known);
    byHandle.put(object.handle(), source);
    return source;
  }
}

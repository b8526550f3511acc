package concord.capture.internal.live;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The newest items of some channels. When full, it drops from the longest channel, so a fast one
 * cannot displace the others.
 */
final class BoundedChannels<T> {
  private final int most;
  private final Map<String, Deque<T>> channels = new HashMap<>();
  private int size;

  BoundedChannels(int most) {
    this.most = most;
  }

  void add(String channel, T item) {
    channels.computeIfAbsent(channel, first -> new ArrayDeque<>()).add(item);
    if (size < most) {
      size++;
    } else {
      Collections.max(channels.values(), Comparator.comparingInt(Deque::size)).remove();
    }
  }

  Stream<T> all() {
    return channels.values().stream().flatMap(Deque::stream);
  }
}

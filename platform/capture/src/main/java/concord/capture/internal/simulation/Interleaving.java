package concord.capture.internal.simulation;

import concord.api.Transmission;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.IntStream;

/** Several streams of transmissions as one, in time order. */
final class Interleaving implements Iterator<Transmission> {
  private final Queue<Head> heads =
      new PriorityQueue<>(
          Comparator.comparing((Head head) -> head.next().elapsed())
              .thenComparingInt(Head::stream));
  private final List<Iterator<Transmission>> streams;

  private record Head(Transmission next, int stream) {}

  Interleaving(List<Iterator<Transmission>> streams) {
    this.streams = streams;
    IntStream.range(0, streams.size()).forEach(this::advance);
  }

  @Override
  public boolean hasNext() {
    return !heads.isEmpty();
  }

  @Override
  public Transmission next() {
    Head head = heads.remove();
    advance(head.stream());
    return head.next();
  }

  private void advance(int stream) {
    if (streams.get(stream).hasNext()) {
      heads.add(new Head(streams.get(stream).next(), stream));
    }
  }
}

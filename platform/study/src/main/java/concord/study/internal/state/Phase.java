package concord.study.internal.state;

import concord.study.internal.event.Mark;
import java.time.Instant;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A stretch of a recording between the mark that names it and the next that ends a phase. */
public record Phase(String name, Instant from, Instant to, @Nullable Double level) {
  /** The last phase runs to the far future unless a mark ends it. */
  private static final Instant OPEN = Instant.parse("9999-01-01T00:00:00Z");

  static List<Phase> among(List<Mark> marks) {
    List<Mark> bounds =
        marks.stream()
            .filter(
                mark ->
                    EnumSet.of(Mark.Kind.PHASE, Mark.Kind.END, Mark.Kind.ABORT)
                        .contains(mark.kind()))
            .sorted(Comparator.comparing(Mark::time))
            .toList();
    return IntStream.range(0, bounds.size())
        .filter(at -> bounds.get(at).kind() == Mark.Kind.PHASE)
        .mapToObj(
            at ->
                new Phase(
                    bounds.get(at).text(),
                    bounds.get(at).time(),
                    at + 1 < bounds.size() ? bounds.get(at + 1).time() : OPEN,
                    bounds.get(at).level()))
        .toList();
  }

  public boolean isOpen() {
    return to.equals(OPEN);
  }

  public boolean contains(Instant time) {
    return !time.isBefore(from) && time.isBefore(to);
  }
}

package concord.analysis.internal.series;

import concord.common.internal.text.Durations;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Stretches of time, in order and apart from each other. Times are microseconds since 1970. */
public final class Spans {
  private final List<Span> spans;

  private record Span(long from, long to) {}

  private Spans(List<Span> spans) {
    this.spans = spans;
  }

  public static Spans none() {
    return new Spans(List.of());
  }

  public static Spans between(Instant from, Instant to) {
    return merged(Stream.of(new Span(Durations.epochMicros(from), Durations.epochMicros(to))));
  }

  /**
   * The time that some of a track's points stand for. A point reaches halfway to its neighbours,
   * and half a usual step into a gap.
   */
  public static Spans coveredBy(Track track, Predicate<Point> chosen) {
    List<Span> spans = new ArrayList<>();
    for (List<Point> stretch : track.unbroken()) {
      long half =
          Math.max(track.usualStepMicros(), stretch.size() == 1 ? stretch.get(0).periodMicros() : 0)
              / 2;
      long from = stretch.get(0).timeMicros() - half;
      for (int at = 0; at < stretch.size(); at++) {
        long time = stretch.get(at).timeMicros();
        long to =
            at + 1 < stretch.size() ? (time + stretch.get(at + 1).timeMicros()) / 2 : time + half;
        if (chosen.test(stretch.get(at))) {
          append(spans, new Span(from, to));
        }
        from = to;
      }
    }
    return merged(spans.stream());
  }

  public Spans plus(Spans other) {
    return merged(Stream.concat(spans.stream(), other.spans.stream()));
  }

  public Spans within(Spans other) {
    List<Span> common = new ArrayList<>();
    for (int mine = 0, theirs = 0; mine < spans.size() && theirs < other.spans.size(); ) {
      Span one = spans.get(mine);
      Span another = other.spans.get(theirs);
      append(
          common, new Span(Math.max(one.from(), another.from()), Math.min(one.to(), another.to())));
      if (one.to() < another.to()) {
        mine++;
      } else {
        theirs++;
      }
    }
    return new Spans(common);
  }

  public double seconds() {
    return spans.stream().mapToLong(span -> span.to() - span.from()).sum() / 1e6;
  }

  private static Spans merged(Stream<Span> any) {
    List<Span> spans = new ArrayList<>();
    any.sorted(Comparator.comparingLong(Span::from)).forEach(span -> append(spans, span));
    return new Spans(spans);
  }

  /** Joins it to the last one where they touch. */
  private static void append(List<Span> spans, Span next) {
    int last = spans.size() - 1;
    if (last >= 0 && next.from() <= spans.get(last).to() && next.from() < next.to()) {
      spans.set(last, new Span(spans.get(last).from(), Math.max(spans.get(last).to(), next.to())));
    } else if (next.from() < next.to()) {
      spans.add(next);
    }
  }
}

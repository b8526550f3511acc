package concord.spo2.internal;

import concord.signal.filter.Hermite;
import java.util.ArrayList;
import java.util.List;

/** A cubic spline through knots that keep coming, read at times that never go back. */
final class Spline {
  private final List<Knot> knots = new ArrayList<>();

  private record Knot(double seconds, double value) {}

  void add(double seconds, double value) {
    if (knots.isEmpty() || seconds > knots.get(knots.size() - 1).seconds()) {
      knots.add(new Knot(seconds, value));
    }
  }

  /** Whether the knots that shape this time have all come. */
  boolean reaches(double seconds) {
    return knots.size() >= 3 && seconds <= knots.get(knots.size() - 2).seconds();
  }

  boolean hasBegunBy(double seconds) {
    return seconds >= knots.get(0).seconds();
  }

  double at(double seconds) {
    while (knots.get(2).seconds() < seconds) {
      knots.remove(0);
    }
    int left = seconds <= knots.get(1).seconds() ? 0 : 1;
    Knot from = knots.get(left);
    Knot to = knots.get(left + 1);
    return new Hermite(
            from.seconds(), from.value(), slope(left), to.seconds(), to.value(), slope(left + 1))
        .at(seconds);
  }

  /** That of the parabola through a knot and its neighbours. */
  private double slope(int at) {
    if (at == 0) {
      return chord(0);
    }
    double before = knots.get(at).seconds() - knots.get(at - 1).seconds();
    double after = knots.get(at + 1).seconds() - knots.get(at).seconds();
    return (chord(at - 1) * after + chord(at) * before) / (before + after);
  }

  private double chord(int from) {
    return (knots.get(from + 1).value() - knots.get(from).value())
        / (knots.get(from + 1).seconds() - knots.get(from).seconds());
  }
}

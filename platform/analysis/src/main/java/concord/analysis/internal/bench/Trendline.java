package concord.analysis.internal.bench;

import concord.agreement.Pairs;
import concord.agreement.Regression;
import concord.analysis.internal.series.Aggregate;
import concord.analysis.internal.series.Point;
import java.util.List;
import java.util.stream.IntStream;

/** The least-squares line through some values in time, and their scatter about it. */
record Trendline(double mean, double perSecond, double scatter, double seconds) {
  /** Needs three points. */
  static Trendline of(List<Point> points) {
    long origin = points.get(0).timeMicros();
    double[] seconds =
        points.stream().mapToDouble(point -> (point.timeMicros() - origin) / 1e6).toArray();
    double length = seconds[seconds.length - 1];
    // Rows that all bear one stamp have no slope in time.
    double[] across =
        length > 0 ? seconds : IntStream.range(0, seconds.length).asDoubleStream().toArray();
    Regression line =
        Regression.testOnReference(
            Pairs.of(points.stream().mapToDouble(Point::value).toArray(), across));
    return new Trendline(Aggregate.MEAN.of(points), line.slope(), line.residualSd(), length);
  }

  /** From the first point to the last. */
  double movement() {
    return perSecond * seconds;
  }
}

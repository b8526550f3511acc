package concord.analysis.internal.series;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import concord.common.internal.math.Medians;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Ways to make one value of several. */
public enum Aggregate {
  MEAN,
  MEDIAN,
  /** Of equally common values, that nearest the median. */
  MODE;

  public double of(List<Point> points) {
    if (this == MEAN) {
      return points.stream().mapToDouble(Point::value).average().orElse(Double.NaN);
    }
    double median = Medians.of(points.stream().mapToDouble(Point::value));
    return this == MEDIAN
        ? median
        : points.stream()
            .map(Point::value)
            .collect(groupingBy(value -> value, TreeMap::new, counting()))
            .entrySet()
            .stream()
            .max(
                Map.Entry.<Double, Long>comparingByValue()
                    .thenComparingDouble(count -> -Math.abs(count.getKey() - median)))
            .orElseThrow()
            .getKey();
  }
}

package concord.analysis.internal.criteria;

import java.util.List;
import java.util.Locale;

/** How some results stand against a set of criteria. It is no claim of conformity. */
public record Assessment(String name, String title, String source, List<Line> lines) {
  /** How one line stands. */
  public enum Verdict {
    MET,
    NOT_MET,
    NOT_ASSESSABLE;

    public String words() {
      return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
  }

  /**
   * A criterion, its verdict, and the figure or reason behind that.
   *
   * @param values the numbers that were held against its bounds
   */
  public record Line(
      String id,
      String criterion,
      Metric.Kind kind,
      Verdict verdict,
      String reason,
      List<Double> values) {}

  public long count(Verdict verdict) {
    return lines.stream().filter(line -> line.verdict() == verdict).count();
  }
}

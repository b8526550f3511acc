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

  /** A criterion, its verdict, and the figure or reason behind that. */
  public record Line(String criterion, Verdict verdict, String reason) {}

  public long unmet() {
    return lines.stream().filter(line -> line.verdict() == Verdict.NOT_MET).count();
  }
}

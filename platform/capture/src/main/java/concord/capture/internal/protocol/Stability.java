package concord.capture.internal.protocol;

import concord.api.Range;
import concord.common.internal.text.Durations;
import concord.common.internal.toml.TomlSection;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;

/**
 * When a channel has settled: its good values fill a window, and move little across it.
 *
 * @param channels such as {@code spo2} or {@code rad8.spo2}; the first that any device gives is
 *     watched, on every device that gives it
 * @param within the most that it may move, in its own unit or else in per cent of its value
 */
public record Stability(List<String> channels, double within, boolean inPercent, Duration over) {
  private static final int MIN_VALUES = 4;
  private static final double MIN_COVER = 0.7;

  /** A value, and when it came. */
  record Seen(Duration time, double value) {}

  static Stability read(TomlSection rule) {
    rule.allowOnly(List.of("channel", "within", "within_percent", "over"));
    boolean inPercent = rule.keys().contains("within_percent");
    double within = rule.number(inPercent ? "within_percent" : "within");
    if (rule.texts("channel").isEmpty()
        || within <= 0
        || (inPercent && rule.keys().contains("within"))) {
      throw rule.refusal(
          "channel", "'stable' needs a channel, and either within or within_percent, above 0.");
    }
    rule.required("over");
    return new Stability(
        rule.texts("channel"), within, inPercent, rule.duration("over").orElseThrow());
  }

  /**
   * The movement is judged from the means of the window's thirds, so noise alone does not hold a
   * phase up, and a turning point is no plateau.
   */
  boolean holds(List<Seen> window) {
    int n = window.size();
    if (n < MIN_VALUES
        || Durations.seconds(window.get(n - 1).time().minus(window.get(0).time()))
            < MIN_COVER * Durations.seconds(over)) {
      return false;
    }
    Range means =
        Range.of(
            IntStream.range(0, 3)
                .mapToDouble(
                    third ->
                        window.subList(third * n / 3, (third + 1) * n / 3).stream()
                            .mapToDouble(Seen::value)
                            .average()
                            .orElseThrow()));
    return 1.5 * means.width() <= (inPercent ? within / 100 * Math.abs(means.high()) : within);
  }
}

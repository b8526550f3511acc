package concord.capture.internal.protocol;

import concord.api.Range;
import concord.common.internal.text.Format;
import concord.common.internal.toml.TomlSection;
import java.util.List;

/** Bounds on a channel, past which the operator is told. */
public record Limit(String channel, Range allowed, String notice) {
  static Limit read(TomlSection limit) {
    limit.allowOnly(List.of("channel", "below", "above", "notice"));
    double low = limit.optionalNumber("below").orElse(Double.NEGATIVE_INFINITY);
    double high = limit.optionalNumber("above").orElse(Double.POSITIVE_INFINITY);
    if (low > high || (Double.isInfinite(low) && Double.isInfinite(high))) {
      throw limit.refusal(
          "channel", "a limit needs 'below', 'above' or both, with room between them.");
    }
    return new Limit(
        limit.required("channel"), new Range(low, high), limit.text("notice").orElse(""));
  }

  String breach(String name, double value) {
    return "%s is %s, %s. %s"
        .formatted(
            name,
            Format.digits(value, 3),
            value < allowed.low()
                ? "below " + Format.plain(allowed.low())
                : "above " + Format.plain(allowed.high()),
            notice)
        .strip();
  }
}

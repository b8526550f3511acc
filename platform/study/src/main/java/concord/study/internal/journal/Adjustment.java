package concord.study.internal.journal;

import concord.common.internal.text.Format;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A correction of one channel of a run, as clinical transcutaneous monitors make them. Drift is
 * taken out first. Times are seconds since the channel's first value, so that correcting a clock
 * moves none of them.
 */
public record Adjustment(String channel, @Nullable Drift drift, @Nullable Gas gas) {
  /** Two checks in a gas of one known level. Between them the gain is taken to change evenly. */
  public record Drift(double level, Reading before, Reading after) {
    double gain(double seconds) {
      double share = (seconds - before.seconds()) / (after.seconds() - before.seconds());
      return (before.value() + share * (after.value() - before.value())) / level;
    }
  }

  /**
   * A blood gas, and what the sensor read at its draw. Their difference is added to every value.
   */
  public record Gas(double value, Reading sensor) {}

  /** A value as it was before any adjustment. */
  public record Reading(double seconds, double value) {}

  public double apply(double seconds, double value) {
    return value / gain(seconds) + offset();
  }

  /** The value before it was adjusted. */
  public double undo(double seconds, double value) {
    return (value - offset()) * gain(seconds);
  }

  /** The flags of an adjusted value. */
  public List<String> flags() {
    return Stream.of(drift == null ? "" : "drift_corrected", gas == null ? "" : "adjusted_to_blood")
        .filter(flag -> !flag.isEmpty())
        .toList();
  }

  public String describe() {
    List<String> parts = new ArrayList<>();
    if (drift != null) {
      parts.add(
          "corrected for drift between checks that read %s and %s at a level of %s"
              .formatted(
                  number(drift.before().value()),
                  number(drift.after().value()),
                  number(drift.level())));
    }
    if (gas != null) {
      parts.add(
          "moved by %s to a blood gas of %s".formatted(number(offset()), number(gas.value())));
    }
    return channel + " " + String.join(", and ", parts);
  }

  private double gain(double seconds) {
    return drift == null ? 1 : drift.gain(seconds);
  }

  private double offset() {
    return gas == null ? 0 : gas.value() - gas.sensor().value() / gain(gas.sensor().seconds());
  }

  private static String number(double value) {
    return Format.digits(value, 3);
  }
}

package concord.masimo.internal;

import static java.util.stream.Collectors.joining;

import java.util.BitSet;
import java.util.List;

/** The bits of ALARM, lowest first. Masimo publishes no table; these come from third parties. */
final class Alarms {
  private static final List<String> MEANINGS =
      List.of(
          "SpO2 high",
          "SpO2 low",
          "pulse high",
          "pulse low",
          "alarm active",
          "alarm silenced",
          "battery low",
          "bit 7",
          "SpCO high",
          "SpCO low",
          "SpMet high",
          "SpMet low",
          "desaturation index",
          "perfusion index change");

  private Alarms() {}

  static String describe(long bits) {
    if (bits == 0) {
      return "no alarm";
    }
    return BitSet.valueOf(new long[] {bits}).stream()
        .mapToObj(bit -> bit < MEANINGS.size() ? MEANINGS.get(bit) : "bit " + bit)
        .collect(joining(", "));
  }
}

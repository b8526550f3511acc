package concord.capture.internal.protocol;

import static java.util.stream.Collectors.toMap;

import concord.api.Range;
import concord.api.Setting;
import concord.capture.internal.simulation.SimulatedSubject;
import concord.common.internal.text.Format;
import concord.common.internal.toml.TomlSection;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * One phase as it is planned. With neither a duration nor a stability, it ends when the operator
 * says so.
 *
 * @param shortest for a phase that ends by stability
 * @param longest after which such a phase ends anyway
 * @param near how far from its level the reference may be
 * @param simulated how a simulated subject's quantities change, by id
 */
public record Stage(
    String name,
    String instruction,
    Optional<Duration> duration,
    Optional<Stability> stability,
    Duration shortest,
    Optional<Duration> longest,
    Optional<Double> level,
    Optional<Double> near,
    Map<String, Double> simulated) {
  private static final String LEVEL = "{level}";

  /** What ends a phase that has no duration. */
  private enum Until {
    STABLE,
    OPERATOR
  }

  /** One stage, or one for each of the table's {@code levels}. */
  static List<Stage> read(TomlSection phase, boolean setsALevel) {
    phase.allowOnly(
        List.of(
            "name",
            "instruction",
            "duration",
            "until",
            "stable",
            "at_least",
            "at_most",
            "level",
            "levels",
            "near",
            "simulate"));
    Optional<Duration> duration = phase.duration("duration");
    Optional<Stability> stability = phase.section("stable").map(Stability::read);
    Optional<Until> until =
        phase
            .find(Setting.choice("until", Until.class, ""))
            .or(() -> stability.map(any -> Until.STABLE));
    if (duration.isPresent() == until.isPresent()
        || stability.isPresent() != until.equals(Optional.of(Until.STABLE))) {
      throw phase.refusal(
          "name",
          "a phase ends in just one way: by duration = \"3m\", by stable = { channel = \"spo2\", within = 1, over = \"30s\" }, or by until = \"operator\".");
    }
    Duration shortest = phase.duration("at_least").orElse(Duration.ZERO);
    Optional<Duration> longest = phase.duration("at_most");
    if ((stability.isEmpty() && (!shortest.isZero() || longest.isPresent()))
        || longest.filter(most -> most.compareTo(shortest) < 0).isPresent()) {
      throw phase.refusal(
          "at_most", "at_least and at_most go with 'stable', and the first cannot be the longer.");
    }
    List<Optional<Double>> levels =
        phase.keys().contains("levels")
            ? phase.numbers("levels").stream().map(Optional::of).toList()
            : List.of(phase.optionalNumber("level"));
    if (levels.isEmpty()
        || phase.keys().containsAll(List.of("level", "levels"))
        || (levels.get(0).isPresent() && !setsALevel)) {
      throw phase.refusal(
          "level",
          "a phase has one 'level' or a list of 'levels', and the protocol must then say of what, as in sets = \"ptco2\".");
    }
    Optional<Double> near = phase.optionalNumber("near");
    if (near.filter(distance -> distance <= 0 || levels.get(0).isEmpty()).isPresent()) {
      throw phase.refusal(
          "near", "'near' is a distance above 0 from the phase's level, so the phase needs one.");
    }
    String name = phase.required("name");
    if (name.isBlank() || name.length() > 60 || name.contains(",")) {
      throw phase.refusal("name", "a phase's name has up to 60 characters, and no comma.");
    }
    Map<String, Double> simulated = simulated(phase);
    return levels.stream()
        .map(
            level -> {
              UnaryOperator<String> filled =
                  text -> text.replace(LEVEL, level.map(Format::plain).orElse(""));
              return new Stage(
                  filled.apply(name),
                  filled.apply(phase.required("instruction")),
                  duration,
                  stability,
                  shortest,
                  longest,
                  level,
                  near,
                  simulated);
            })
        .toList();
  }

  /** The values that count as its level, if it has a target. */
  Optional<Range> target() {
    return level.flatMap(
        middle -> near.map(distance -> new Range(middle - distance, middle + distance)));
  }

  public boolean awaitsOperator() {
    return duration.isEmpty() && stability.isEmpty();
  }

  /** How it ends, as in "for 0:03:00". */
  public String ending() {
    return duration
        .map(span -> "for " + Format.clock(span))
        .or(
            () ->
                stability.map(
                    rule ->
                        "until "
                            + String.join(" or ", rule.channels())
                            + " is stable"
                            + target()
                                .map(range -> " near " + Format.plain(level.orElseThrow()))
                                .orElse("")))
        .orElse("until the operator's word");
  }

  private static Map<String, Double> simulated(TomlSection phase) {
    return phase
        .section("simulate")
        .map(
            changes -> {
              changes.allowOnly(SimulatedSubject.QUANTITIES);
              return changes.keys().stream().collect(toMap(id -> id, changes::number));
            })
        .orElse(Map.of());
  }
}

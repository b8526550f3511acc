package concord.analysis.internal.criteria;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * The figure that a line judges, or why there is none.
 *
 * @param values every one must be within the line's bounds; empty if there is no figure
 * @param words the figure or the reason
 * @param doubt why the figure may fail the line but not meet it
 */
public record Measured(List<Double> values, String words, Optional<String> doubt) {

  public static Measured of(double value, String words) {
    return new Measured(List.of(value), words, Optional.empty());
  }

  public static Measured unknown(String reason) {
    return new Measured(List.of(), reason, Optional.empty());
  }

  /** The figures of several groups as one. If a group has none, there is none. */
  static Measured ofAll(List<Measured> parts) {
    return parts.stream()
        .filter(part -> part.values.isEmpty())
        .findFirst()
        .orElseGet(
            () ->
                new Measured(
                    parts.stream().flatMap(part -> part.values.stream()).toList(),
                    parts.stream().map(Measured::words).collect(joining("; ")),
                    parts.stream().flatMap(part -> part.doubt.stream()).findFirst()));
  }

  /** An earlier doubt stays. */
  Measured doubted(Optional<String> reason) {
    return new Measured(values, words, doubt.or(() -> reason));
  }

  Measured worded(UnaryOperator<String> change) {
    return new Measured(values, change.apply(words), doubt);
  }
}

package concord.capture.internal.inspecting;

import static java.util.stream.Collectors.joining;

import concord.api.Channel;
import concord.api.Quantity;
import concord.common.internal.message.RefusedException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The channel of each of two files that is to be compared. */
record ChannelChoice(Channel test, Channel reference, Optional<String> remark) {
  /** What labs validate. A pulse or a temperature only comes with it. */
  private static final Set<Quantity> GASES = Set.of(Quantity.SPO2, Quantity.PTCCO2, Quantity.PTCO2);

  /**
   * Each name is that of a channel, a quantity or a column. Where none is given, the files must
   * share one.
   */
  static ChannelChoice of(
      ReadFile test,
      ReadFile reference,
      Optional<String> testName,
      Optional<String> referenceName) {
    if (testName.isPresent() || referenceName.isPresent()) {
      Optional<Channel> ofTest = testName.map(name -> named(test, name));
      Channel ofReference =
          named(reference, referenceName.orElseGet(() -> ofTest.orElseThrow().quantity().id()));
      return new ChannelChoice(
          ofTest.orElseGet(() -> named(test, ofReference.quantity().id())),
          ofReference,
          Optional.empty());
    }
    List<Quantity> shared = kinds(test).filter(kinds(reference).toList()::contains).toList();
    List<Quantity> gases = shared.stream().filter(GASES::contains).toList();
    List<Quantity> likely =
        shared.isEmpty()
            ? Stream.concat(kinds(test), kinds(reference)).filter(GASES::contains).toList()
            : gases.isEmpty() ? shared : gases;
    if (likely.size() != 1) {
      throw new RefusedException(
          "%s has %s, and %s has %s. %s"
              .formatted(
                  test.name(),
                  names(test),
                  reference.name(),
                  names(reference),
                  shared.isEmpty()
                      ? "They share no channel. Name one of each with --test and --reference, and say what both measure with --channel, as in --channel spo2."
                      : "Choose one with --channel."));
    }
    String id = likely.get(0).id();
    String others =
        shared.stream().map(Quantity::id).filter(other -> !other.equals(id)).collect(joining(", "));
    return new ChannelChoice(
        named(test, id),
        named(reference, id),
        Optional.of("The files also share " + others + ", which --channel would choose.")
            .filter(remark -> !others.isEmpty()));
  }

  /** A file's only channel answers to any name, if nothing says what it measures. */
  private static Channel named(ReadFile file, String name) {
    Stream<Predicate<Channel>> tests =
        Stream.of(
            channel -> file.columnOf(channel).filter(name::equalsIgnoreCase).isPresent(),
            channel ->
                channel.name().equalsIgnoreCase(name)
                    && file.channels().stream()
                        .noneMatch(other -> other.name().equals(channel.name() + "_2")),
            channel -> channel.quantity().monitoredAs().id().equalsIgnoreCase(kind(name)),
            channel ->
                file.channels().size() == 1
                    && channel.quantity().unit().isEmpty()
                    && file.columnOf(channel).isPresent()
                    && Quantity.standard().stream()
                        .anyMatch(known -> known.id().equalsIgnoreCase(name)));
    List<Channel> found =
        tests
            .map(test -> file.channels().stream().filter(test).toList())
            .filter(some -> !some.isEmpty())
            .findFirst()
            .orElse(List.of());
    if (found.size() != 1) {
      throw new RefusedException(
          "%s has %s %s. It has %s. Choose with --channel, or for each file with --test and --reference."
              .formatted(
                  file.name(),
                  found.isEmpty() ? "no good values of" : "several channels of",
                  name,
                  names(file)));
    }
    return found.get(0);
  }

  private static Stream<Quantity> kinds(ReadFile file) {
    return file.channels().stream().map(channel -> channel.quantity().monitoredAs()).distinct();
  }

  /** A blood gas goes with the monitor's value that stands in for it. */
  private static String kind(String name) {
    return Quantity.standard().stream()
        .filter(known -> known.id().equalsIgnoreCase(name))
        .findFirst()
        .map(known -> known.monitoredAs().id())
        .orElse(name);
  }

  private static String names(ReadFile file) {
    return file.channels().isEmpty()
        ? "only waveforms"
        : file.channels().stream()
            .map(
                channel ->
                    channel.name()
                        + file.columnOf(channel)
                            .filter(column -> !column.equalsIgnoreCase(channel.name()))
                            .map(column -> " ('" + column + "')")
                            .orElse(""))
            .collect(joining(", "));
  }
}

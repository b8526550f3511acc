package concord.signal.measurement;

import concord.api.Channel;
import concord.api.DeviceTime;
import concord.api.Event;
import concord.api.Output;
import concord.api.Quantity;
import concord.api.Setting;
import concord.api.Settings;
import concord.api.UnreadableInputException;
import concord.signal.table.Header;
import concord.signal.table.Units;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;

/**
 * Gives the signals of a recorder's file their channels: those that the settings name, or else all.
 */
public final class Signals {
  private static final Setting<Map<String, String>> COLUMNS =
      Setting.mapping(
          "columns",
          "The signal of each channel, by its label, as { spo2 = \"SaO2\" }. All, named by their labels, by default");

  /** For the declaration of a driver that reads such files. */
  public static final List<Setting<?>> SETTINGS = List.of(COLUMNS, MeasurementTable.UNITS);

  private static final int MAX_SIGNALS = 512;

  /** A recorder's signals are a monitor's, however slow, and never of drawn blood. */
  private static final Optional<Duration> MONITORED = Optional.of(Duration.ZERO);

  private final List<ChannelColumn> wanted;
  private final Output output;
  private final Map<String, Channel> channels = new HashMap<>();
  private final List<String> labels = new ArrayList<>();
  private final Set<String> described = new HashSet<>();

  public Signals(Settings settings, Output output) {
    this.wanted = ChannelColumn.in(settings);
    this.output = output;
  }

  /**
   * One entry for each source, which is empty if it is not wanted. A source that came before, as in
   * an earlier segment, keeps its channel.
   */
  public List<Optional<Signal>> add(List<Signal.Source> sources) {
    List<Channel> proposed =
        ChannelNames.of(
            sources.stream()
                .map(source -> new ChannelNames.Heading(source.meaning(), source.unit(), MONITORED))
                .toList());
    Header header = new Header(sources.stream().map(Signal.Source::label).toList());
    List<Optional<Signal>> signals = new ArrayList<>();
    for (int at = 0; at < sources.size(); at++) {
      Signal.Source source = sources.get(at);
      OptionalInt index = OptionalInt.of(at);
      String key =
          source.label()
              + "\n"
              + Collections.frequency(header.names().subList(0, at), source.label());
      Optional<ChannelColumn> column =
          wanted.isEmpty()
              ? Optional.of(
                  new ChannelColumn(channelFor(key, proposed.get(at)), source.label(), ""))
              : wanted.stream().filter(one -> header.find(one.column()).equals(index)).findFirst();
      column.ifPresent(found -> channels.put(key, found.channel()));
      signals.add(column.map(found -> signal(found, source)));
      if (labels.size() < MAX_SIGNALS && !labels.contains(source.label())) {
        labels.add(source.label());
      }
    }
    return signals;
  }

  /** Fails if the file had no signal for a channel that the settings name. */
  public void requireAllFound() {
    for (ChannelColumn column : wanted) {
      if (!channels.containsValue(column.channel())) {
        throw new UnreadableInputException(
            "there is no signal '%s'. The signals are: %s"
                .formatted(column.column(), String.join(", ", labels)));
      }
    }
  }

  private Channel channelFor(String key, Channel proposed) {
    if (!channels.containsKey(key) && channels.size() == MAX_SIGNALS) {
      throw new UnreadableInputException(
          "it has more than " + MAX_SIGNALS + " signals. Choose some with 'columns'");
    }
    return Optional.ofNullable(channels.get(key))
        .orElseGet(() -> ChannelNames.unlike(proposed, channels.values()));
  }

  private Signal signal(ChannelColumn column, Signal.Source source) {
    Quantity quantity = column.channel().quantity();
    String unit = column.givenUnit().isEmpty() ? source.unit() : column.givenUnit();
    DoubleUnaryOperator conversion =
        Units.conversion(quantity.equals(Quantity.PLETH) ? "" : unit, quantity)
            .orElseThrow(
                () ->
                    new UnreadableInputException(
                        "the signal '%s' is in %s, which cannot be converted to the %s of %s. If that is not its unit, set units = { %s = \"%3$s\" }"
                            .formatted(
                                source.label(),
                                unit,
                                quantity.unit(),
                                quantity.id(),
                                column.channel().name())));
    Signal signal = new Signal(column.channel(), source, conversion, output);
    if (described.add(column.channel().name())) {
      output.event(new Event(Event.Kind.DESCRIPTION, signal.inWords(), DeviceTime.NONE));
    }
    return signal;
  }
}

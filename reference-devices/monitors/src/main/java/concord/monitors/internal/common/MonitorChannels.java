package concord.monitors.internal.common;

import concord.api.Channel;
import concord.api.DeviceTime;
import concord.api.Event;
import concord.api.Output;
import concord.api.Quantity;
import concord.api.Sample;
import concord.api.Waveform;
import concord.signal.measurement.Validity;
import concord.signal.table.Units;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/**
 * Gives each value its channel and unit. Two modules that measure one thing get a channel each, as
 * {@code spo2} and {@code spo2_2}, in the order in which they are first heard.
 */
public final class MonitorChannels {
  /** Damage can invent sources without end. */
  private static final int MAX_SOURCES = 8;

  /** By their codes in partition 4 of ISO/IEEE 11073. */
  private static final Map<Integer, String> UNITS =
      Map.of(
          0x0200, "", 0x0220, "%", 0x0512, "mm", 0x0aa0, "/min", 0x0ae0, "/min", 0x0f03, "kPa",
          0x0f20, "mmHg", 0x1140, "degF", 0x17a0, "degC");

  private final Output output;
  private final Map<Channel, List<String>> sources = new HashMap<>();

  public MonitorChannels(Output output) {
    this.output = output;
  }

  /** A unit's name, which for an unknown code fits no quantity. */
  public static String unit(int code) {
    return UNITS.getOrDefault(code, "unit " + code);
  }

  /** A value with the quality that its size and unit allow. NaN is missing. */
  public Optional<Sample> sample(
      Term term, String source, double value, String unit, DeviceTime time) {
    return channel(term, source, unit)
        .map(
            channel -> {
              if (Double.isNaN(value)) {
                return Sample.missing(channel, time);
              }
              return conversion(unit, channel.quantity())
                  .map(
                      convert ->
                          Validity.sample(
                              channel,
                              Sample.computed(channel, convert.applyAsDouble(value), time).value(),
                              time))
                  .orElseGet(() -> Sample.invalid(channel, "unknown_unit", time));
            });
  }

  /** Frees a term's channels for other sources. */
  public void release(Term term) {
    sources.remove(term.channel());
  }

  /** Empty if its unit is not known. */
  public Optional<Waveform> waveform(
      Term term, String source, double[] values, String unit, DeviceTime start, double rateHz) {
    return channel(term, source, unit)
        .flatMap(
            channel ->
                conversion(unit, channel.quantity())
                    .map(
                        convert ->
                            new Waveform(
                                channel,
                                start,
                                rateHz,
                                DoubleStream.of(values).map(convert).toArray())));
  }

  private Optional<Channel> channel(Term term, String source, String unit) {
    Channel first = term.inPercent().filter(percent -> unit.equals("%")).orElse(term.channel());
    List<String> known = sources.computeIfAbsent(first, unseen -> new ArrayList<>());
    if (!known.contains(source) && known.size() < MAX_SOURCES) {
      known.add(source);
      if (known.size() > 1) {
        output.event(
            new Event(
                Event.Kind.WARNING,
                "the monitor has another source of %s, which is kept apart as %s_%d. Check which is which"
                    .formatted(first.name(), first.name(), known.size()),
                DeviceTime.NONE));
      }
    }
    int number = known.indexOf(source) + 1;
    return number == 0
        ? Optional.empty()
        : Optional.of(
            number == 1 ? first : new Channel(first.name() + "_" + number, first.quantity()));
  }

  /** A pressure or a temperature without a unit could be in either of two. */
  private static Optional<DoubleUnaryOperator> conversion(String unit, Quantity quantity) {
    if (quantity.equals(Quantity.PLETH) || unit.equals(quantity.unit())) {
      return Optional.of(DoubleUnaryOperator.identity());
    }
    boolean needsUnit = quantity.unit().equals("mm[Hg]") || quantity.unit().equals("Cel");
    return unit.isEmpty() && needsUnit ? Optional.empty() : Units.conversion(unit, quantity);
  }
}

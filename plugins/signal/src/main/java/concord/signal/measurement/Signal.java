package concord.signal.measurement;

import concord.api.Channel;
import concord.api.DeviceTime;
import concord.api.Output;
import concord.api.Quantity;
import concord.api.Sample;
import concord.api.Waveform;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.function.DoubleUnaryOperator;

/**
 * One signal of a recorder's file, such as an EDF's. Vital signs and slow signals become trend
 * values, and the others waveforms.
 */
public final class Signal {
  private static final double FASTEST_OTHER_TREND_HZ = 2;

  /** Some recorders store a saturation at an EEG's rate, by repeating it. */
  private static final double FASTEST_TREND_HZ = 25;

  private final Channel channel;
  private final Source source;
  private final DoubleUnaryOperator conversion;
  private final Output output;
  private final boolean isTrend;
  private final long thinning;
  private long count;

  /**
   * A signal as its file describes it.
   *
   * @param label its name in the file
   * @param meaning the heading by which its quantity is recognised; usually the label
   * @param rateHz 0 for values that each come with a time
   * @param resolution the step from one stored value to the next; 0 if there is none
   */
  public record Source(
      String label, String meaning, String unit, double rateHz, double resolution) {}

  Signal(Channel channel, Source source, DoubleUnaryOperator conversion, Output output) {
    this.channel = channel;
    this.source = source;
    this.conversion = conversion;
    this.output = output;
    Quantity quantity = channel.quantity();
    this.isTrend =
        source.rateHz() <= FASTEST_OTHER_TREND_HZ
            || !(quantity.unit().isEmpty() || quantity.equals(Quantity.PLETH));
    this.thinning = isTrend && source.rateHz() > FASTEST_TREND_HZ ? Math.round(source.rateHz()) : 1;
  }

  /** Emits values that are evenly spaced from a start, or one value. NaN is no value. */
  public void emit(DeviceTime start, double... values) {
    if (!isTrend) {
      output.waveform(new Waveform(channel, start, source.rateHz(), values));
      return;
    }
    for (int at = 0; at < values.length; at++) {
      if (count++ % thinning == 0) {
        DeviceTime time =
            at == 0
                ? start
                : start.plus(
                    Duration.of(Math.round(at * 1e6 / source.rateHz()), ChronoUnit.MICROS));
        output.sample(
            Validity.sample(
                channel,
                Sample.computed(channel, conversion.applyAsDouble(exact(values[at])), time).value(),
                time));
      }
    }
  }

  String inWords() {
    String kind =
        !isTrend ? ", a waveform" : thinning > 1 ? ", of which one value a second is kept" : "";
    return "%s is '%s'%s%s%s"
        .formatted(
            channel.name(),
            source.label(),
            source.unit().isEmpty() ? "" : ", in " + source.unit(),
            source.rateHz() > 0
                ? ", at "
                    + BigDecimal.valueOf(source.rateHz())
                        .round(new MathContext(6))
                        .stripTrailingZeros()
                        .toPlainString()
                    + " Hz"
                : "",
            kind);
  }

  /**
   * Scaling may miss 0 and 100 by a hair, and the one means "no value" and the other is possible.
   */
  private double exact(double value) {
    double nearest = value < 50 ? 0 : 100;
    return Math.abs(value - nearest) < 0.51 * source.resolution() ? nearest : value;
  }
}

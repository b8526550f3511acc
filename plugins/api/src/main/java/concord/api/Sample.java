package concord.api;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.DoubleStream;

/**
 * One trend value. Start from {@link #of} or {@link #missing}.
 *
 * @param value in the unit of the channel's quantity; NaN if the quality is missing, and for an
 *     invalid sample that has no number
 * @param flags lower-case words that explain the quality, in alphabetical order
 * @param time when it was measured; the middle of the period, if it has one
 * @param period the span that the value summarises; zero for a moment, or where it is not known
 * @param specimen if there is one, the time is taken as the device's clock shows it, and never from
 *     arrival
 */
public record Sample(
    Channel channel,
    double value,
    Quality quality,
    List<String> flags,
    DeviceTime time,
    Duration period,
    Specimen specimen) {

  private static final int DIGITS = 7;
  private static final double[] POWERS_OF_TEN =
      DoubleStream.iterate(1, power -> power * 10).limit(16).toArray();

  /** A sample of no specimen. */
  public Sample(
      Channel channel,
      double value,
      Quality quality,
      List<String> flags,
      DeviceTime time,
      Duration period) {
    this(channel, value, quality, flags, time, period, Specimen.NONE);
  }

  public Sample {
    if (Double.isNaN(value)
        ? quality.compareTo(Quality.INVALID) < 0
        : quality == Quality.MISSING || Double.isInfinite(value)) {
      throw new IllegalArgumentException(
          "A %s sample of %s cannot have the value %s"
              .formatted(quality.id(), channel.name(), value));
    }
    if (period.isNegative()) {
      throw new IllegalArgumentException("A sample's period cannot be negative: " + period);
    }
    flags = List.copyOf(flags.size() < 2 ? flags : new TreeSet<>(flags));
    flags.forEach(flag -> Names.check("flag", flag));
  }

  /** A good value. */
  public static Sample of(Channel channel, double value, DeviceTime time) {
    return new Sample(channel, value, Quality.GOOD, List.of(), time, Duration.ZERO);
  }

  /**
   * A computed value, rounded to seven digits so that exports stay readable. Missing unless finite.
   */
  public static Sample computed(Channel channel, double value, DeviceTime time) {
    return Double.isFinite(value) ? of(channel, rounded(value), time) : missing(channel, time);
  }

  /** The device gave something that cannot be a measurement, and that makes no number. */
  public static Sample invalid(Channel channel, String flag, DeviceTime time) {
    return new Sample(channel, Double.NaN, Quality.INVALID, List.of(flag), time, Duration.ZERO);
  }

  /** The device had no value for this channel. */
  public static Sample missing(Channel channel, DeviceTime time) {
    return new Sample(channel, Double.NaN, Quality.MISSING, List.of(), time, Duration.ZERO);
  }

  /** This sample with one more flag, and a quality no better than the one given. */
  public Sample flagged(String flag, Quality atBest) {
    List<String> more = new ArrayList<>(flags);
    more.add(flag);
    Quality lowered = quality.worst(atBest);
    return new Sample(
        channel,
        lowered == Quality.MISSING ? Double.NaN : value,
        lowered,
        more,
        time,
        period,
        specimen);
  }

  /** This sample with several more flags, each with the best quality that it allows. */
  public Sample flagged(Map<String, Quality> more) {
    Sample judged = this;
    for (Map.Entry<String, Quality> flag : more.entrySet()) {
      judged = judged.flagged(flag.getKey(), flag.getValue());
    }
    return judged;
  }

  /** This sample as the summary of a period centred on its time. */
  public Sample over(Duration period) {
    return new Sample(channel, value, quality, flags, time, period, specimen);
  }

  /** This sample as a result on a specimen. */
  public Sample from(Specimen source) {
    return new Sample(channel, value, quality, flags, time, period, source);
  }

  /**
   * A value computed from this one, with its time, flags and quality. Invalid at best unless
   * finite.
   */
  public Sample as(Channel other, double computed) {
    boolean hasNumber = Double.isFinite(computed) && quality != Quality.MISSING;
    return new Sample(
        other,
        hasNumber ? rounded(computed) : Double.NaN,
        hasNumber ? quality : quality.worst(Quality.INVALID),
        flags,
        time,
        period,
        specimen);
  }

  private static double rounded(double value) {
    double decimals = DIGITS - 1 - Math.floor(Math.log10(Math.abs(value)));
    if (decimals < 0 || decimals >= POWERS_OF_TEN.length) {
      return BigDecimal.valueOf(value).round(new MathContext(DIGITS)).doubleValue();
    }
    // Both operands of the division are exact, so this is the double nearest to those digits.
    double scale = POWERS_OF_TEN[(int) decimals];
    return Math.rint(value * scale) / scale;
  }
}

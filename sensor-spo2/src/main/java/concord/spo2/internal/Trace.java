package concord.spo2.internal;

import concord.api.Settings;
import concord.signal.filter.Window;
import concord.signal.sensor.Clipping;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The latest seconds of a stretch, and the judgement of them that all methods share. The papers
 * judge no window, so the limits are Concord's.
 */
final class Trace {
  static final int RATE_HZ = 50;
  static final Duration LENGTH = Duration.ofSeconds(8);
  static final int SIZE = RATE_HZ * (int) LENGTH.toSeconds();

  private static final double MIN_CORRELATION = 0.8;
  private static final double MIN_PERIODICITY = 0.65;
  private static final double MAX_MOTION_G = 0.05;

  /** Beats differ in height, but not by this factor within seconds. */
  private static final double MAX_SWELL = 2.5;

  /** Twice what the best-perfused finger gives. */
  private static final double MAX_SWING = 0.4;

  private final Colour red;
  private final Colour infrared;
  private final List<Window> axes = List.of(new Window(SIZE), new Window(SIZE), new Window(SIZE));
  private final Optional<Double> gravity;
  private boolean hasAccelerometer;

  Trace(Settings settings) {
    // Averaging onto the grid may leave a count at full scale a hair below it.
    double fullScale =
        settings
            .find(Clipping.ADC_BITS)
            .map(bits -> Math.pow(2, bits) - 1.001)
            .orElse(Double.POSITIVE_INFINITY);
    red = new Colour(fullScale);
    infrared = new Colour(fullScale);
    gravity = settings.find(Spo2Driver.GRAVITY);
  }

  /** Takes a second of acceleration along one axis, from 0. */
  void addAcceleration(int axis, double[] values) {
    axes.get(axis).addAll(values);
    hasAccelerometer = hasAccelerometer || Series.dot(values, values) > 0;
  }

  Colour red() {
    return red;
  }

  Colour infrared() {
    return infrared;
  }

  boolean isFull() {
    return infrared.pulsation().values().length == SIZE;
  }

  /** Judges the light as evidence for this pulse rate, which is NaN if a method found none. */
  SignalQuality judge(double pulsePerMinute) {
    return judge(pulsePerMinute, 0);
  }

  /** The same, with so many values at each end of the pulsation left out. */
  SignalQuality judge(double pulsePerMinute, int margin) {
    Set<SignalQuality.Doubt> doubts = EnumSet.noneOf(SignalQuality.Doubt.class);
    double motionG = hasAccelerometer ? motionG() : Double.NaN;
    if (motionG > MAX_MOTION_G) {
      doubts.add(SignalQuality.Doubt.MOTION);
    }
    if (red.headroom().isClipped() || infrared.headroom().isClipped()) {
      doubts.add(SignalQuality.Doubt.CLIPPED);
    }
    if (Double.isNaN(pulsePerMinute) || !red.pulses(margin) || !infrared.pulses(margin)) {
      doubts.add(SignalQuality.Doubt.NO_PULSE);
      return new SignalQuality(doubts, 0, motionG);
    }
    Pulsation pleth = infrared.pulsation().within(margin);
    double period = RATE_HZ * 60 / pulsePerMinute;
    double correlation = red.pulsation().within(margin).correlation(pleth);
    double periodicity = Periodicity.near(pleth, period);
    if (correlation < MIN_CORRELATION) {
      doubts.add(SignalQuality.Doubt.NOISY);
    }
    if (periodicity < MIN_PERIODICITY) {
      doubts.add(SignalQuality.Doubt.APERIODIC);
    }
    if (swells(pleth.values(), period)) {
      doubts.add(SignalQuality.Doubt.MOTION);
    }
    return new SignalQuality(doubts, Math.max(0, Math.min(correlation, periodicity)), motionG);
  }

  private static boolean swells(double[] pleth, double period) {
    double[] swings = Series.swings(pleth, Math.max(RATE_HZ, period));
    double largest = swings[swings.length - 1];
    return largest > MAX_SWING || largest > MAX_SWELL * swings[(swings.length - 1) / 2];
  }

  private double motionG() {
    double steady = 0;
    double varying = 0;
    for (Window axis : axes) {
      double[] values = axis.values();
      double mean = Series.mean(values);
      steady += mean * mean;
      varying += Math.pow(Series.rms(values), 2) - mean * mean;
    }
    return Math.sqrt(Math.max(0, varying)) / gravity.orElse(Math.sqrt(steady));
  }
}

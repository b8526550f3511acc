package concord.spo2.internal;

import concord.api.Settings;
import concord.signal.filter.Window;
import concord.signal.sensor.Clipping;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The latest seconds of a stretch. */
final class Trace {
  static final int RATE_HZ = 50;
  static final Duration LENGTH = Duration.ofSeconds(8);
  static final int SIZE = RATE_HZ * (int) LENGTH.toSeconds();

  /** What the middle leaves out at each end. */
  private static final int MARGIN = 2 * RATE_HZ;

  private final Colour red;
  private final Colour infrared;
  private final Inflow inflow = new Inflow();
  private final List<Window> axes = List.of(new Window(SIZE), new Window(SIZE), new Window(SIZE));
  private final Optional<Double> gravity;
  private boolean hasAccelerometer;
  private boolean hasOneColour;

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

  static int samples(double seconds) {
    return (int) Math.round(seconds * RATE_HZ);
  }

  /** Takes a second of light, with ambient light taken off. */
  void add(double[] redLight, double[] infraredLight) {
    hasOneColour = Arrays.equals(redLight, infraredLight);
    red.add(redLight);
    inflow.add(infrared.add(infraredLight));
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

  Inflow inflow() {
    return inflow;
  }

  /** Whether red is a mere copy of infrared. */
  boolean hasOneColour() {
    return hasOneColour;
  }

  boolean isFull() {
    return infrared.pulsation().values().length == SIZE;
  }

  /** It holds only until the next second is added. */
  Excerpt whole() {
    return new Excerpt(this, 0);
  }

  /** A jolt at either end need not cost the middle, if that is spotless. */
  Excerpt cleanestPartOf(Excerpt whole) {
    return isFull() && whole.byBeats().ofPulse().contains(SignalQuality.Doubt.MOTION)
        ? Optional.of(new Excerpt(this, MARGIN)).filter(Excerpt::isSpotless).orElse(whole)
        : whole;
  }

  /** The accelerometer's RMS deviation; NaN without one. */
  double motionG() {
    if (!hasAccelerometer) {
      return Double.NaN;
    }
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

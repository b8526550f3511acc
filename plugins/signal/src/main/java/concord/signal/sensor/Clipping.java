package concord.signal.sensor;

import concord.api.Setting;
import concord.api.Settings;
import java.util.Arrays;
import java.util.Optional;

/** Recognises a curve that ran into the top of its converter. */
public final class Clipping {
  public static final Setting<Integer> ADC_BITS =
      Setting.integer(
          "adc_bits",
          8,
          32,
          "The converter's width; a point at its full scale is clipped. Recognised from the counts by default");

  /** The published boards have 14 bits. Any other width must show in more than one point. */
  private static final double DEFAULT_FULL_SCALE = 16_383;

  private static final int MIN_FULL_SCALE = 1023;
  private static final int FLAT_POINTS = 4;

  private final Optional<Double> fullScale;

  public Clipping(Settings settings) {
    fullScale = settings.find(ADC_BITS).map(bits -> Math.pow(2, bits) - 1);
  }

  /** Whether one curve, as it was sent, reaches full scale. */
  public boolean reachesFullScale(double[] points) {
    double top = Arrays.stream(points).max().orElse(0);
    if (fullScale.isPresent()) {
      return top >= fullScale.get();
    }
    return top == DEFAULT_FULL_SCALE || (looksFullScale(top) && longestRunAtTop(points) > 1);
  }

  /** Whether a count is the largest that a converter of some width can give. */
  public static boolean looksFullScale(double count) {
    return count >= MIN_FULL_SCALE
        && count == Math.rint(count)
        && Long.bitCount((long) count + 1) == 1;
  }

  /** Whether the top is perfectly flat though the rest is not, as when an amplifier saturates. */
  public static boolean hasFlatTop(double[] points) {
    double top = Arrays.stream(points).max().orElse(0);
    return longestRunAtTop(points) >= FLAT_POINTS
        && Noise.of(Arrays.stream(points).filter(point -> point < top).toArray()) > 1;
  }

  private static int longestRunAtTop(double[] points) {
    double top = Arrays.stream(points).max().orElse(0);
    int longest = 0;
    int run = 0;
    for (double point : points) {
      run = point == top ? run + 1 : 0;
      longest = Math.max(longest, run);
    }
    return longest;
  }
}

package concord.ptcco2.internal;

import concord.api.Setting;
import concord.api.Settings;
import concord.signal.decay.Decay;
import concord.signal.decay.DecayFitter;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;

/** Where the two areas lie, counted in points from the first. */
record Windows(double ledOn, double litFrom, double ledOff, double tailFrom, double tailTo) {
  /** Settings in microseconds seldom divide exactly. */
  static final double SLACK = 1e-9;

  /** The windows that the settings give, with the edges where they give none. */
  static Windows of(Settings settings, Edges found, int points) {
    double sampleUs = settings.find(Ptcco2Driver.SAMPLE_US).orElse(1.0);
    Function<Setting<Double>, Optional<Double>> given =
        setting -> settings.find(setting).map(micros -> micros / sampleUs);
    double on = given.apply(Ptcco2Driver.LED_ON_US).orElse(found.on());
    double off = given.apply(Ptcco2Driver.LED_OFF_US).orElse(found.off());
    double tailFrom = off + given.apply(Ptcco2Driver.GUARD_US).orElse(1.0);
    return new Windows(
        on,
        on + given.apply(Ptcco2Driver.SETTLE_US).orElse((off - on) / 2),
        off,
        tailFrom,
        tailFrom + given.apply(Ptcco2Driver.TAIL_US).orElse(points - 1 - tailFrom));
  }

  /** Why they do not fit a curve of so many points, if they do not. */
  Optional<String> misfit(int points) {
    if (ledOff - litFrom < 1 - SLACK) {
      return Optional.of("less than one point lies between settle_us and the end of the pulse");
    }
    if (tailTo > points + SLACK) {
      return Optional.of("guard_us and tail_us reach past the last of the " + points + " points");
    }
    return tailTo - tailFrom < 1 - SLACK
        ? Optional.of("less than one point is left for the tail")
        : Optional.empty();
  }

  /** The points before the pulse, less one that the rise may touch. */
  double[] before(double[] points) {
    return Arrays.copyOf(points, Math.max(0, firstFrom(ledOn) - 1));
  }

  /** A_ON. The point at which the LED goes off may already be dark, so it is not used. */
  double litArea(double[] points) {
    return area(Arrays.copyOf(points, firstFrom(ledOff)), litFrom, ledOff);
  }

  /** A_OFF. */
  double tailArea(double[] points) {
    return area(points, tailFrom, tailTo);
  }

  /** The level towards which the tail decays. */
  Optional<Double> floor(double[] points) {
    return DecayFitter.every(1)
        .closedForm(Arrays.copyOfRange(points, firstFrom(tailFrom), points.length))
        .map(Decay::offset);
  }

  /** A_OFF under a decay to zero that is fitted to the tail's points. */
  Optional<Double> fittedTailArea(double[] points) {
    int first = firstFrom(tailFrom);
    double[] tail =
        Arrays.copyOfRange(points, first, Math.min(points.length, (int) (tailTo + SLACK) + 1));
    return DecayFitter.every(1)
        .withOffset(0)
        .closedForm(tail)
        .map(decay -> decay.area(tailTo - first) - decay.area(tailFrom - first));
  }

  private static int firstFrom(double position) {
    return (int) Math.ceil(position - SLACK);
  }

  /** Under straight lines between the points, and a level one past the last. */
  private static double area(double[] points, double from, double to) {
    double area = 0;
    for (double at = from; at < to; ) {
      int left = Math.min((int) at, points.length - 1);
      double end = Math.min(to, Math.floor(at) + 1);
      double slope = left + 1 < points.length ? points[left + 1] - points[left] : 0;
      area += (end - at) * (points[left] + slope * ((at + end) / 2 - left));
      at = end;
    }
    return area;
  }
}

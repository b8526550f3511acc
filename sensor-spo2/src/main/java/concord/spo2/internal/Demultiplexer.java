package concord.spo2.internal;

import concord.api.Range;
import concord.api.Settings;
import concord.signal.filter.Window;
import concord.signal.sensor.Clipping;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Splits one stream that alternates between the LEDs, as Kim's NFC tag sends it. The tag's
 * switching is not in step with its sampling, so only the extreme of each run of high or low
 * samples is sure to be one LED's alone. Its neighbours are kept too if the pulse can explain their
 * distance from it: extremes alone would shun the crests of one colour and favour those of the
 * other, which skews the ratio by a tenth.
 */
final class Demultiplexer implements LightSink {

  /** Each LED is seen about six times a second, so faster harmonics of the pulse are lost. */
  static final double HIGHEST_HZ = 2.6;

  /** A faster pulse can beat with the switching, and then skews the ratio by up to a fifth. */
  static final double FASTEST_PULSE_FOR_RATIO = 112;

  private static final double LEVEL_MEMORY_SECONDS = 0.5;

  /** A run this long means that the LEDs have stopped alternating. */
  private static final double MAX_RUN_SECONDS = 0.5;

  private final boolean redIsHigh;
  private final DoubleFunction<LightSink> sinkFrom;
  private final Deque<Timed> recent = new ArrayDeque<>();
  private final Deque<Timed> waiting = new ArrayDeque<>();
  private final List<Timed> run = new ArrayList<>();
  private final Led highs = new Led(1);
  private final Led lows = new Led(-1);
  private @Nullable LightSink sink;
  private boolean inHighRun;
  private double highest = Double.NEGATIVE_INFINITY;

  /** Both colours of the light hold the one level that was sent. */
  private record Timed(double seconds, Light light) {
    double level() {
      return light.red();
    }

    double slopeTo(Timed other) {
      return Math.abs((other.level() - level()) / (other.seconds - seconds));
    }
  }

  /** The sink is made once both colours are known, and is told when that was. */
  Demultiplexer(Settings settings, DoubleFunction<LightSink> sinkFrom) {
    this.redIsHigh = Spo2Driver.isRedHigh(settings);
    this.sinkFrom = sinkFrom;
  }

  @Override
  public void next(double seconds, Light light) {
    Timed sample = new Timed(seconds, light);
    waiting.add(sample);
    recent.add(sample);
    while (recent.element().seconds() < seconds - LEVEL_MEMORY_SECONDS) {
      recent.remove();
    }
    if (sink != null && sample.level() == highest && Clipping.looksFullScale(highest)) {
      sink.clipped();
    }
    highest = Math.max(highest, sample.level());
    if (seconds >= LEVEL_MEMORY_SECONDS) {
      follow(sample);
    }
    while (!waiting.isEmpty()
        && highs.spline.reaches(waiting.element().seconds())
        && lows.spline.reaches(waiting.element().seconds())) {
      Timed ready = waiting.remove();
      if (!highs.spline.hasBegunBy(ready.seconds()) || !lows.spline.hasBegunBy(ready.seconds())) {
        continue;
      }
      double high = highs.spline.at(ready.seconds());
      double low = lows.spline.at(ready.seconds());
      sink = sink == null ? sinkFrom.apply(ready.seconds()) : sink;
      sink.next(
          ready.seconds(),
          redIsHigh ? ready.light().withColours(high, low) : ready.light().withColours(low, high));
    }
  }

  @Override
  public void finish() {
    if (sink != null) {
      sink.finish();
    }
  }

  private void follow(Timed sample) {
    Range levels = Range.of(recent.stream().mapToDouble(Timed::level));
    boolean high = sample.level() > levels.low() + levels.width() / 2;
    if (!run.isEmpty() && sample.seconds() - run.get(0).seconds() > MAX_RUN_SECONDS) {
      // No light at all is what later stages refuse to measure.
      highs.spline.add(sample.seconds(), 0);
      lows.spline.add(sample.seconds(), 0);
      run.clear();
    } else if (!run.isEmpty() && high != inHighRun) {
      (inHighRun ? highs : lows).take(run);
      run.clear();
    }
    inHighRun = high;
    run.add(sample);
  }

  /** The light of the brighter or the dimmer LED. */
  private static final class Led {
    private static final int REMEMBERED_RUNS = 15;
    private static final double LEEWAY = 2.5;

    private final int sign;
    private final Spline spline = new Spline();
    private final Window slopes = new Window(REMEMBERED_RUNS);
    private @Nullable Timed lastExtreme;

    Led(int sign) {
      this.sign = sign;
    }

    void take(List<Timed> run) {
      Timed extreme =
          Collections.max(run, Comparator.comparingDouble(sample -> sign * sample.level()));
      slopes.add(lastExtreme == null ? 0 : extreme.slopeTo(lastExtreme));
      lastExtreme = extreme;
      double steepest = LEEWAY * Arrays.stream(slopes.values()).max().orElseThrow();
      for (Timed sample : run) {
        if (sample.seconds() == extreme.seconds() || sample.slopeTo(extreme) <= steepest) {
          spline.add(sample.seconds(), sample.level());
        }
      }
    }
  }
}

package concord.ptco2.internal;

import concord.api.Attachment;
import concord.api.Decoder;
import concord.api.Output;
import concord.api.SettingException;
import concord.api.Settings;
import concord.api.UnreadableInputException;
import concord.signal.sensor.Curve;
import concord.signal.sensor.ScopeCapture;
import concord.signal.sensor.SensorLines;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** What the board gives with no film: the LED's own afterglow, which depends on its current. */
final class DarkCurves {
  private static final double SAME_CURRENT = 0.02;

  private final Optional<Double> givenCurrent;
  private final List<Dark> darks = new ArrayList<>();

  /** The sum of the curves at one current. */
  private static final class Dark {
    private final Optional<Double> current;
    private final double[] sums;
    private int count;

    Dark(Optional<Double> current, int points) {
      this.current = current;
      this.sums = new double[points];
    }

    /** Curves that name no current serve for every one. */
    boolean serves(Optional<Double> other) {
      return current.isEmpty() || other.isEmpty() || isSameCurrent(current.get(), other.get());
    }
  }

  private DarkCurves(Optional<Double> givenCurrent) {
    this.givenCurrent = givenCurrent;
  }

  /** Reads the file that the settings name, as the board's own lines or else as a plain table. */
  static DarkCurves of(Settings settings) {
    DarkCurves dark = new DarkCurves(settings.find(Ptco2Driver.LED_MA));
    Optional<Attachment> file = settings.find(Ptco2Driver.DARK);
    if (file.isEmpty()) {
      return dark;
    }
    String problem = "it holds no curve";
    for (Settings format : List.of(settings, Settings.of(SensorLines.SETTINGS, Map.of()))) {
      try {
        Decoder lines =
            ScopeCapture.orSensorLines(
                format,
                Output.DISCARD,
                new CurveReader(settings, (curve, time) -> dark.add(curve), () -> {}),
                (points, sampleUs, trigger) ->
                    dark.add(
                        CurveReader.captured(
                            settings.with(Ptco2Driver.SAMPLE_US, String.valueOf(sampleUs)),
                            points,
                            trigger)));
        lines.beginFile();
        lines.accept(file.get().bytes());
        lines.finish();
      } catch (UnreadableInputException unreadable) {
        problem = String.valueOf(unreadable.getMessage());
        dark.darks.clear();
      }
      if (!dark.darks.isEmpty()) {
        return dark;
      }
    }
    throw new SettingException(
        "dark", "the dark curves in " + file.get().name() + " cannot be used: " + problem);
  }

  /** Boards that measure their current never report quite the same one twice. */
  static boolean isSameCurrent(double first, double second) {
    return Math.abs(first - second) <= SAME_CURRENT * Math.abs(first);
  }

  /** The curve's points less the dark ones; empty if there are none for its current. */
  Optional<double[]> subtractFrom(Curve curve) {
    if (darks.isEmpty()) {
      return Optional.of(curve.points());
    }
    Optional<Double> current = currentOf(curve).or(() -> givenCurrent);
    if (current.isEmpty() && darks.size() > 1) {
      throw new UnreadableInputException(
          "there are dark curves for several LED currents, but the lines have no column led_ma. Give the setting led_ma");
    }
    return darks.stream()
        .filter(dark -> dark.serves(current))
        .findFirst()
        .map(
            dark -> {
              checkLength(curve, dark);
              return IntStream.range(0, dark.sums.length)
                  .mapToDouble(at -> curve.points()[at] - dark.sums[at] / dark.count)
                  .toArray();
            });
  }

  private void add(Curve curve) {
    Optional<Dark> known = darks.stream().filter(dark -> dark.serves(currentOf(curve))).findFirst();
    Dark dark = known.orElseGet(() -> new Dark(currentOf(curve), curve.points().length));
    if (known.isEmpty()) {
      darks.add(dark);
    }
    checkLength(curve, dark);
    Arrays.setAll(dark.sums, at -> dark.sums[at] + curve.points()[at]);
    dark.count++;
  }

  private static Optional<Double> currentOf(Curve curve) {
    return Optional.ofNullable(curve.conditions().get(CurveReader.LED_CURRENT));
  }

  private static void checkLength(Curve curve, Dark dark) {
    if (curve.points().length != dark.sums.length) {
      throw new UnreadableInputException(
          "a curve has %d points to fit, but its dark curve has %d. Take both with the same firmware"
              .formatted(curve.points().length, dark.sums.length));
    }
  }
}

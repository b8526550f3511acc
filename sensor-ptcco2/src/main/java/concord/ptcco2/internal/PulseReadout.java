package concord.ptcco2.internal;

import static java.util.Objects.requireNonNull;

import concord.api.Event;
import concord.api.Output;
import concord.api.Quality;
import concord.api.Quantity;
import concord.api.Range;
import concord.api.Sample;
import concord.api.Setting;
import concord.api.SettingException;
import concord.api.Settings;
import concord.api.UnreadableInputException;
import concord.api.Waveform;
import concord.signal.sensor.Averager;
import concord.signal.sensor.Clipping;
import concord.signal.sensor.Curve;
import concord.signal.sensor.CurveColumns;
import concord.signal.sensor.Noise;
import concord.signal.table.Header;
import concord.signal.table.Row;
import concord.signal.text.BadLineException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The light through one LED pulse. Both dyes shine while the LED is on, and only the slow reference
 * dye after.
 */
final class PulseReadout implements Readout {
  private static final int MIN_POINTS = 8;
  private static final double MIN_PULSE_TO_NOISE = 8;
  private static final double MIN_TAIL_TO_NOISE = 10;
  private static final double MAX_STRAY_SHARE = 0.05;

  private final Settings settings;
  private final Clipping clipping;
  private final Output output;
  private @Nullable Columns columns;
  private @Nullable Edges edges;
  private boolean hasWarnedOfEdge;

  private record Columns(CurveColumns lit, CurveColumns ambient) {}

  PulseReadout(Settings settings, Output output) {
    this.settings = settings;
    this.clipping = new Clipping(settings);
    this.output = output;
    for (Setting<Double> window : Ptcco2Driver.WINDOWS) {
      if (settings.find(window).isPresent() && settings.find(Ptcco2Driver.SAMPLE_US).isEmpty()) {
        throw new SettingException(
            window.key(),
            "'" + window.key() + "' needs 'sample_us', the microseconds between points");
      }
    }
  }

  @Override
  public List<String> wanted() {
    return List.of("y0");
  }

  @Override
  public List<Integer> locate(Header header) {
    Columns found = new Columns(CurveColumns.in(header, 'y'), CurveColumns.in(header, 'a'));
    int points = found.lit().size();
    if (points < MIN_POINTS) {
      throw new UnreadableInputException(
          "a pulse needs %d points, y0 to y%d, but the lines have %d"
              .formatted(MIN_POINTS, MIN_POINTS - 1, points));
    }
    if (found.ambient().size() != 0 && found.ambient().size() != points) {
      throw new UnreadableInputException(
          "there are %d columns y0, y1, ... but %d of ambient light, a0, a1, ... They must cover the same window"
              .formatted(points, found.ambient().size()));
    }
    if (settings.find(Ptcco2Driver.LED_ON_US).isPresent()
        && settings.find(Ptcco2Driver.LED_OFF_US).isPresent()) {
      Windows.of(settings, new Edges(0, 0), points)
          .misfit(points)
          .ifPresent(
              misfit -> {
                throw new UnreadableInputException(misfit + ". Check those settings and sample_us");
              });
    }
    columns = found;
    return IntStream.concat(found.lit().indexes(), found.ambient().indexes()).boxed().toList();
  }

  @Override
  public Curve read(Row row, Map<Quantity, Double> conditions) throws BadLineException {
    Columns known = requireNonNull(columns);
    double[] points = known.lit().read(row);
    boolean clipped = clipping.reachesFullScale(points) || Clipping.hasFlatTop(points);
    double[] ambient = known.ambient().read(row);
    for (int at = 0; at < ambient.length; at++) {
      points[at] -= ambient[at];
    }
    return new Curve(points, clipped, conditions);
  }

  @Override
  public Result measure(Averager.Mean mean) {
    double[] points = mean.curve().points();
    settings
        .find(Ptcco2Driver.SAMPLE_US)
        .ifPresent(
            sampleUs ->
                output.waveform(new Waveform(Ratios.GLOW, mean.middle(), 1e6 / sampleUs, points)));
    double noise = Noise.of(points);
    double height = Range.of(Arrays.stream(points)).width();
    if (height <= MIN_PULSE_TO_NOISE * noise) {
      return Result.none(mean, height == 0 ? "flat" : "no_pulse");
    }
    Edges found = Edges.in(points);
    edges = edges != null && edges.isNear(found, points) ? edges : found;
    warnIfBlunt(found, mean);
    Windows windows = Windows.of(settings, edges, points.length);
    Result result =
        windows.misfit(points.length).isPresent()
            ? Result.none(mean, "windows_misfit")
            : areas(mean, windows, noise);
    return mean.curve().isSaturated()
        ? new Result(result.ratio().flagged("clipped", Quality.INVALID), result.intensity())
        : result;
  }

  private void warnIfBlunt(Edges found, Averager.Mean mean) {
    if (!hasWarnedOfEdge
        && settings.find(Ptcco2Driver.LED_OFF_US).isEmpty()
        && found.isBlunt(mean.curve().points())) {
      hasWarnedOfEdge = true;
      output.event(
          new Event(
              Event.Kind.WARNING,
              "the pulse seems to end at y%d, but not sharply. Another run may find another point, and so another ratio. Set sample_us and led_off_us before you calibrate"
                  .formatted((int) found.off()),
              mean.middle()));
    }
  }

  private Result areas(Averager.Mean mean, Windows windows, double noise) {
    double[] points = mean.curve().points();
    // With no ambient columns, the points before the pulse are the only sight of the dark level.
    OptionalDouble seenDark =
        columns != null && columns.ambient().size() > 0
            ? OptionalDouble.of(0)
            : Arrays.stream(windows.before(points)).average();
    double dark = seenDark.orElse(0);
    double[] light = Arrays.stream(points).map(point -> point - dark).toArray();
    double intensity = windows.litArea(light) / (windows.ledOff() - windows.litFrom());
    if (intensity - light[light.length - 1] <= MIN_PULSE_TO_NOISE * noise || intensity <= 0) {
      return Result.none(mean, "no_pulse");
    }
    double tail =
        settings.get(Ptcco2Driver.TAIL) == Ptcco2Driver.Tail.FIT
            ? windows.fittedTailArea(light).orElse(0.0)
            : windows.tailArea(light);
    if (!(tail > 0)) {
      return Result.none(mean, "no_tail");
    }
    Sample ratio = mean.sample(Ratios.RATIO, windows.litArea(light) / tail);
    double tailPoints = windows.tailTo() - windows.tailFrom();
    double harmless = Math.max(3 * noise, MAX_STRAY_SHARE * tail / tailPoints);
    if (seenDark.isEmpty()
        && Math.abs(light[light.length - 1]) > harmless
        && windows.floor(light).filter(floor -> Math.abs(floor) <= harmless).isEmpty()) {
      ratio = ratio.flagged("no_dark", Quality.QUESTIONABLE);
    }
    // A level that does not fall is stray light, however much of it there is.
    double fading = tail - tailPoints * Math.max(0, light[light.length - 1] - 3 * noise);
    boolean faint =
        fading <= MIN_TAIL_TO_NOISE * noise * Math.sqrt(tailPoints)
            || light[(int) windows.tailFrom()] - light[light.length - 1] <= 5 * noise;
    return new Result(faint ? ratio.flagged("faint_tail", Quality.QUESTIONABLE) : ratio, intensity);
  }
}

package concord.analysis.internal.calibration;

import concord.analysis.internal.index.Index;
import concord.analysis.internal.series.Point;
import concord.analysis.internal.series.Track;
import concord.api.Quality;
import concord.api.Quantity;
import concord.study.internal.state.Run;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The temperature and humidity that a device gave beside its raw values. */
public final class ConditionTracks {
  private final Map<Quantity, Track> tracks = new LinkedHashMap<>();

  public ConditionTracks(Index index, Run run) {
    index.series().stream()
        .filter(
            series ->
                series.run().id() == run.id()
                    && Set.of(Quantity.TEMPERATURE, Quantity.HUMIDITY)
                        .contains(series.channel().quantity()))
        .forEach(
            series ->
                tracks.put(
                    series.channel().quantity(),
                    new Track(index.points(List.of(series))).usable(Quality.GOOD)));
  }

  /** The mean of each that has a value in the span, to two decimals. */
  public Map<Quantity, Double> between(long fromMicros, long toMicros) {
    Map<Quantity, Double> means = new HashMap<>();
    tracks.forEach(
        (quantity, track) ->
            track.between(fromMicros, toMicros).stream()
                .mapToDouble(Point::value)
                .average()
                .ifPresent(mean -> means.put(quantity, Math.rint(mean * 100) / 100)));
    return means;
  }
}

package concord.analysis.internal.index;

import concord.analysis.internal.series.Point;
import concord.analysis.internal.series.Track;
import concord.api.Quality;
import concord.api.Quantity;
import concord.common.internal.message.RefusedException;
import concord.common.internal.message.Spelling;
import concord.study.internal.event.Manifest;
import java.util.List;
import java.util.function.Predicate;

/** A channel as a user names it, with its series in the chosen recordings. */
public record NamedChannel(String name, boolean inverted, List<Series> series) {
  private static final String INVERSE = "1/";

  /**
   * Refuses a name under which nothing was recorded in the scope, or whose unit differs among
   * recordings.
   */
  public static NamedChannel of(String name, List<Series> all, Predicate<Manifest> inScope) {
    if (all.isEmpty()) {
      throw new RefusedException(
          "The study has no finished recording with values yet. Use 'concord record' or 'concord import' first.");
    }
    String plain = name.startsWith(INVERSE) ? name.substring(INVERSE.length()) : name;
    List<Series> named = all.stream().filter(series -> series.name().equals(plain)).toList();
    if (named.isEmpty()
        && all.stream()
            .anyMatch(
                series ->
                    List.of(
                            plain.replaceFirst("\\.ptco2$", ".lifetime"),
                            plain.replaceFirst("\\.ptcco2$", ".ratio"))
                        .contains(series.name()))) {
      throw new RefusedException(
          "Nothing was recorded as '"
              + plain
              + "', because that sensor had no calibration. Name one in study.toml, and run 'concord reprocess'.");
    }
    if (named.isEmpty()) {
      throw new RefusedException(
          "Nothing was recorded as '%s'. %s"
              .formatted(
                  plain,
                  Spelling.advice(plain, all.stream().map(Series::name).distinct().toList())));
    }
    List<Series> chosen =
        named.stream().filter(series -> inScope.test(series.run().manifest())).toList();
    if (chosen.isEmpty()) {
      throw new RefusedException(
          plain
              + " was not recorded for those subjects or in those recordings. 'concord status' lists the recordings.");
    }
    if (chosen.stream().map(series -> series.channel().quantity().unit()).distinct().count() > 1) {
      throw new RefusedException(
          plain
              + " is not in the same unit in every recording. Narrow the choice with --subject or --recording.");
    }
    return new NamedChannel(name, name.startsWith(INVERSE), chosen);
  }

  public Quantity quantity() {
    Quantity own = series.get(0).channel().quantity();
    return inverted ? new Quantity("inverse", "1 / " + own.label(), "") : own;
  }

  public boolean isOfBlood() {
    return quantity().isOfBlood() || series.stream().anyMatch(one -> one.run().hasSpecimens());
  }

  /** The points of some of its series. */
  public Track track(Index index, List<Series> some) {
    Track track = new Track(index.points(some));
    return !inverted
        ? track
        : track.map(
            point ->
                point.value() == 0
                    ? new Point(point.id(), point.timeMicros(), Double.NaN, Quality.INVALID)
                    : point.withValue(1 / point.value()));
  }
}

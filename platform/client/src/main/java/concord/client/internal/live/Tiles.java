package concord.client.internal.live;

import static java.util.stream.Collectors.groupingBy;

import concord.agreement.BlandAltman;
import concord.agreement.Pairs;
import concord.analysis.internal.pairing.NearestPairing;
import concord.analysis.internal.series.Point;
import concord.analysis.internal.series.Track;
import concord.api.Quality;
import concord.api.Quantity;
import concord.api.Role;
import concord.api.Sample;
import concord.capture.internal.live.LiveBuffer;
import concord.capture.internal.recording.DeviceSnapshot;
import concord.client.capture.LiveView.Latest;
import concord.client.capture.LiveView.Tile;
import concord.common.internal.text.Durations;
import concord.common.internal.text.Format;
import concord.study.internal.config.Device;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Sets each sensor's latest value beside its reference's, with their recent agreement. */
final class Tiles {
  private static final Duration MIN_STALE_AGE = Duration.ofSeconds(3);
  private static final int MIN_PAIRS = 5;

  /** What gets a tile, in this order. */
  private static final List<Quantity> SHOWN =
      List.of(Quantity.SPO2, Quantity.PTCO2, Quantity.PTCCO2, Quantity.PULSE);

  /** What a gas sensor gives until it is calibrated. */
  private static final Set<Quantity> RAW = Set.of(Quantity.LIFETIME, Quantity.RATIO);

  private Tiles() {}

  private record Side(Device device, List<LiveBuffer.Value> values) {
    LiveBuffer.Value last() {
      return values.get(values.size() - 1);
    }

    double spanS() {
      return Durations.seconds(last().arrival().minus(values.get(0).arrival()));
    }

    Quantity quantity() {
      return last().sample().channel().quantity();
    }

    boolean isSensor() {
      return device.role().equals(Optional.of(Role.SENSOR));
    }

    Track track() {
      return new Track(
          values.stream()
              .map(
                  value ->
                      new Point(
                          value.number(),
                          Durations.micros(value.time()),
                          value.sample().value(),
                          value.sample().quality()))
              .sorted(Comparator.comparingLong(Point::timeMicros))
              .toList());
    }
  }

  static List<Tile> of(
      List<LiveBuffer.Value> values,
      List<Device> devices,
      List<DeviceSnapshot> status,
      Duration now) {
    List<Side> sides =
        devices.stream()
            .flatMap(
                device ->
                    values.stream()
                        .filter(
                            value ->
                                value.device().equals(device.name())
                                    && !value.sample().specimen().isPresent()
                                    && now.minus(value.arrival()).compareTo(LiveBuffer.WINDOW) <= 0)
                        .collect(
                            groupingBy(
                                value -> value.sample().channel(),
                                LinkedHashMap::new,
                                Collectors.toList()))
                        .values()
                        .stream()
                        .map(own -> new Side(device, own)))
            .toList();
    Function<Side, Latest> reading = side -> reading(side, status, now);
    List<Tile> tiles = new ArrayList<>();
    for (Quantity quantity : SHOWN) {
      List<Side> measuring =
          sides.stream().filter(side -> side.quantity().equals(quantity)).toList();
      Optional<Side> reference = measuring.stream().filter(side -> !side.isSensor()).findFirst();
      List<Side> tests =
          measuring.stream().filter(side -> !reference.equals(Optional.of(side))).toList();
      tests.forEach(
          test ->
              tiles.add(
                  reference
                      .map(other -> paired(test, other, reading))
                      .orElseGet(() -> alone(test, reading))));
      if (tests.isEmpty()) {
        reference.ifPresent(only -> tiles.add(alone(only, reading)));
      }
    }
    for (Device device : devices) {
      List<Side> own = sides.stream().filter(side -> side.device().equals(device)).toList();
      if (own.stream().noneMatch(side -> SHOWN.contains(side.quantity()))) {
        own.stream()
            .min(Comparator.comparing(side -> !RAW.contains(side.quantity())))
            .ifPresent(side -> tiles.add(alone(side, reading)));
      }
    }
    return tiles;
  }

  private static Tile alone(Side side, Function<Side, Latest> reading) {
    Latest only = reading.apply(side);
    return new Tile(
        side.quantity().label(),
        Format.unit(side.quantity().unit()),
        side.isSensor() ? only : null,
        side.isSensor() ? null : only,
        Double.NaN,
        0,
        0,
        Double.NaN,
        Double.NaN,
        Double.NaN);
  }

  private static Tile paired(Side test, Side reference, Function<Side, Latest> reading) {
    Latest first = reading.apply(test);
    Latest second = reading.apply(reference);
    Pairs pairs = NearestPairing.goodPairs(test.track(), reference.track());
    Optional<BlandAltman> limits =
        pairs.size() < MIN_PAIRS ? Optional.empty() : Optional.of(BlandAltman.of(pairs));
    boolean comparable =
        Stream.of(first, second).allMatch(side -> side.quality() == Quality.GOOD && !side.stale());
    return new Tile(
        test.quantity().label(),
        Format.unit(test.quantity().unit()),
        first,
        second,
        comparable ? first.value() - second.value() : Double.NaN,
        pairs.size(),
        Math.min(test.spanS(), reference.spanS()),
        limits.map(BlandAltman::bias).orElse(Double.NaN),
        limits.map(BlandAltman::loaLower).orElse(Double.NaN),
        limits.map(BlandAltman::loaUpper).orElse(Double.NaN));
  }

  private static Latest reading(Side side, List<DeviceSnapshot> status, Duration now) {
    Sample sample = side.last().sample();
    Duration age = now.minus(side.last().arrival());
    Duration usual =
        side.values().size() < 3
            ? Collections.max(List.of(side.device().longestSilence(), sample.period()))
            : Duration.of(side.track().longestStepMicros(), ChronoUnit.MICROS);
    boolean receiving =
        status.stream()
            .anyMatch(
                one ->
                    one.device().equals(side.device().name())
                        && one.state() == DeviceSnapshot.State.RECEIVING);
    return new Latest(
        side.last().name(),
        sample.quality().compareTo(Quality.INVALID) >= 0 ? Double.NaN : sample.value(),
        sample.quality(),
        sample.flags(),
        Durations.seconds(age),
        !receiving || age.compareTo(Collections.max(List.of(usual, MIN_STALE_AGE))) > 0);
  }
}

package concord.capture.internal.inspecting;

import concord.api.Channel;
import concord.api.DeviceTime;
import concord.api.Quality;
import concord.api.Sample;
import concord.api.Waveform;
import concord.common.internal.text.Durations;
import concord.study.internal.clock.FileTimeline;
import concord.study.internal.clock.Timeline;
import concord.study.internal.journal.DecodedSink;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The course of each of a file's channels, thinned as it is read so that any file fits in memory.
 */
public final class FileOutline implements DecodedSink {
  private static final int MAX_SLICES = 1200;
  private static final int MAX_CHANNELS = 24;

  /** A step that is this many times the usual one is a gap. */
  private static final int GAP_STEPS = 3;

  private final Timeline timeline =
      new FileTimeline(ZoneOffset.UTC, Instant.EPOCH, LocalDate.EPOCH);
  private final Map<Channel, Slices> channels = new LinkedHashMap<>();
  private @Nullable Instant zero;

  /** A value at some seconds after the file's first. NaN marks a gap. */
  public record Point(double seconds, double value, boolean isGood) {}

  /** The least and the greatest value of a slice of time; of its good ones, if it has any. */
  private record Extremes(Point low, Point high) {
    Extremes and(Extremes other) {
      if (low.isGood() != other.low.isGood()) {
        return low.isGood() ? this : other;
      }
      return new Extremes(
          other.low.value() < low.value() ? other.low : low,
          other.high.value() > high.value() ? other.high : high);
    }
  }

  private static final class Slices {
    private SortedMap<Long, Extremes> byNumber = new TreeMap<>();
    private double widthSeconds = 0.001;

    void add(Point point) {
      byNumber.merge(
          (long) Math.floor(point.seconds() / widthSeconds),
          new Extremes(point, point),
          Extremes::and);
      while (byNumber.size() > MAX_SLICES) {
        SortedMap<Long, Extremes> wider = new TreeMap<>();
        byNumber.forEach(
            (number, slice) -> wider.merge(Math.floorDiv(number, 2), slice, Extremes::and));
        byNumber = wider;
        widthSeconds *= 2;
      }
    }

    List<Point> points() {
      List<Long> numbers = List.copyOf(byNumber.keySet());
      long[] steps =
          IntStream.range(1, numbers.size())
              .mapToLong(at -> numbers.get(at) - numbers.get(at - 1))
              .sorted()
              .toArray();
      List<Point> points = new ArrayList<>();
      long last = byNumber.firstKey();
      for (Map.Entry<Long, Extremes> slice : byNumber.entrySet()) {
        if (!points.isEmpty() && slice.getKey() - last > GAP_STEPS * steps[steps.length / 2]) {
          points.add(new Point((last + 1) * widthSeconds, Double.NaN, false));
        }
        Stream.of(slice.getValue().low(), slice.getValue().high())
            .distinct()
            .sorted(Comparator.comparingDouble(Point::seconds))
            .forEach(points::add);
        last = slice.getKey();
      }
      return points;
    }
  }

  @Override
  public void reading(Duration arrival, DeviceTime time) {
    timeline.reading(time);
  }

  @Override
  public void sample(Duration arrival, Sample sample) {
    add(sample.channel(), sample.time(), sample.value(), sample.quality() == Quality.GOOD);
  }

  @Override
  public void waveform(Duration arrival, Waveform waveform) {
    for (int at = 0; at < waveform.size(); at++) {
      add(
          waveform.channel(),
          waveform.start().plus(waveform.offset(at)),
          waveform.value(at),
          !Double.isNaN(waveform.value(at)));
    }
  }

  /** Of the first channels that have times. */
  public Map<Channel, List<Point>> courses() {
    Map<Channel, List<Point>> courses = new LinkedHashMap<>();
    channels.forEach((channel, slices) -> courses.put(channel, slices.points()));
    return courses;
  }

  private void add(Channel channel, DeviceTime time, double value, boolean isGood) {
    if (time instanceof DeviceTime.None
        || (channels.size() == MAX_CHANNELS && !channels.containsKey(channel))) {
      return;
    }
    Instant placed = timeline.place(Duration.ZERO, time);
    zero = zero == null ? placed : zero;
    channels
        .computeIfAbsent(channel, first -> new Slices())
        .add(new Point(Durations.seconds(Duration.between(zero, placed)), value, isGood));
  }
}

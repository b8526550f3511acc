package concord.signal.sensor;

import concord.api.Channel;
import concord.api.DeviceTime;
import concord.api.Output;
import concord.api.Quantity;
import concord.api.Sample;
import concord.signal.table.Header;
import concord.signal.table.MeasuredColumn;
import concord.signal.table.Row;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the columns that a sensor has no use for, as channels. Lines that come faster than one a
 * second are averaged over a second: the raw journal has every one.
 */
final class ExtraColumns {
  private static final int MAX_COLUMNS = 64;
  private static final int MAX_NAME = 48;
  private static final double[] NO_VALUES = {};
  private static final Duration SECOND = Duration.ofSeconds(1);
  private static final Set<Quantity> CONDITIONS = Set.of(Quantity.TEMPERATURE, Quantity.HUMIDITY);

  private final Output output;
  private final List<Channel> channels = new ArrayList<>();
  private final List<MeasuredColumn> columns = new ArrayList<>();
  private final double[] sums = new double[MAX_COLUMNS];
  private final int[] counts = new int[MAX_COLUMNS];
  private @Nullable Duration first;
  private @Nullable Duration last;
  private DeviceTime firstTime = DeviceTime.NONE;
  private int lines;
  private boolean hasGivenValues;

  ExtraColumns(Output output) {
    this.output = output;
  }

  void header(Header header, Set<Integer> used, List<Channel> own) {
    flush();
    channels.clear();
    columns.clear();
    for (int index = 0; index < header.names().size() && channels.size() < MAX_COLUMNS; index++) {
      Optional<Channel> channel =
          used.contains(index) ? Optional.empty() : channel(header, index, own);
      if (channel.isPresent() && !channels.contains(channel.get())) {
        channels.add(channel.get());
        columns.add(MeasuredColumn.of(header, Header.at(index), channel.get().quantity()));
      }
    }
  }

  /** NaN stands for a cell without a number. */
  double[] read(Row row) {
    double[] values = columns.isEmpty() ? NO_VALUES : new double[columns.size()];
    for (int column = 0; column < values.length; column++) {
      values[column] = columns.get(column).read(row).orElse(Double.NaN);
    }
    return values;
  }

  void measured(double[] values, DeviceTime time) {
    if (values.length == 0) {
      return;
    }
    Duration now = time instanceof DeviceTime.None ? null : time.sinceZero();
    boolean slow = now == null || (last != null && now.minus(last).compareTo(SECOND) >= 0);
    if (now != null && first != null && now.minus(first).abs().compareTo(SECOND) >= 0) {
      flush();
    }
    firstTime = lines == 0 ? time : firstTime;
    first = lines++ == 0 ? now : first;
    last = now;
    for (int column = 0; column < values.length; column++) {
      if (!Double.isNaN(values[column])) {
        sums[column] += values[column];
        counts[column]++;
      }
    }
    if (slow) {
      flush();
    }
  }

  boolean hasGivenValues() {
    return hasGivenValues;
  }

  void flush() {
    Duration span = first == null || last == null ? Duration.ZERO : last.minus(first);
    DeviceTime middle = firstTime.plus(span.dividedBy(2));
    for (int column = 0; column < channels.size(); column++) {
      if (counts[column] > 0) {
        hasGivenValues = true;
        Channel channel = channels.get(column);
        double mean = sums[column] / counts[column];
        output.sample(
            lines == 1
                ? Sample.of(channel, mean, middle)
                : Sample.computed(channel, mean, middle).over(span));
      }
    }
    Arrays.fill(sums, 0);
    Arrays.fill(counts, 0);
    lines = 0;
    first = null;
  }

  private static Optional<Channel> channel(Header header, int index, List<Channel> own) {
    for (Quantity condition : CONDITIONS) {
      if (header.find(condition.id()).equals(OptionalInt.of(index))) {
        return Optional.of(Channel.of(condition));
      }
    }
    String plain =
        header
            .names()
            .get(index)
            .toLowerCase(Locale.ROOT)
            .replaceAll("[^a-z0-9]+", "_")
            .replaceAll("^_|_$", "");
    if (plain.isEmpty()) {
      return Optional.empty();
    }
    String name = plain.substring(0, Math.min(plain.length(), MAX_NAME));
    // The firmware's own "spo2" must not pass for the one that Concord derives.
    boolean taken =
        Quantity.standard().contains(Quantity.named(name.replaceFirst("^\\d", "x")))
            || own.stream().anyMatch(channel -> channel.name().equals(name));
    return Optional.of(
        Channel.of(
            Quantity.named(taken || Character.isDigit(name.charAt(0)) ? "device_" + name : name)));
  }
}

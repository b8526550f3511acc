package concord.table.internal;

import concord.api.Channel;
import concord.api.DeviceTime;
import concord.api.Quality;
import concord.api.Quantity;
import concord.api.Sample;
import concord.api.SettingException;
import concord.api.UnreadableInputException;
import concord.signal.table.Header;
import concord.signal.table.Measure;
import concord.signal.table.Row;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The column of one channel. */
final class ValueColumn {
  private static final String UNREADABLE = "unreadable";

  /** Monitors write zero in these when they have nothing, as no living subject reads zero. */
  private static final Set<Quantity> NEVER_ZERO =
      Set.of(Quantity.SPO2, Quantity.PULSE, Quantity.PERFUSION_INDEX, Quantity.SO2, Quantity.PH);

  private static final Map<Quantity, Double> LARGEST =
      Map.of(Quantity.SPO2, 100.0, Quantity.SO2, 100.0, Quantity.PULSE, 350.0, Quantity.PH, 14.0);

  private final Channel channel;
  private final String column;
  private final String givenUnit;
  private final List<String> missingMarks;
  private int index;
  private String unit = "";

  ValueColumn(String name, String column, String givenUnit, List<String> missingMarks) {
    try {
      this.channel = Channel.of(Quantity.named(name));
    } catch (IllegalArgumentException badName) {
      throw new SettingException(
          "columns." + name,
          "'%s' cannot name a channel: use lower-case letters, digits and '_', as in spo2"
              .formatted(name));
    }
    if (Units.conversion(givenUnit, channel.quantity()).isEmpty()) {
      throw new SettingException("units." + name, cannotConvert(givenUnit, channel));
    }
    this.column = column;
    this.givenUnit = givenUnit;
    this.missingMarks = missingMarks;
  }

  static boolean isUnreadable(Sample sample) {
    return sample.flags().contains(UNREADABLE);
  }

  String column() {
    return column;
  }

  void locate(Header header) {
    index = header.index(column);
    unit =
        givenUnit.isEmpty()
            ? Units.inHeader(header.names().get(index), header.unit(index))
            : givenUnit;
    if (Units.conversion(unit, channel.quantity()).isEmpty()) {
      throw new UnreadableInputException(
          "column '%s': %s. If the header is wrong, set units = { %s = \"%s\" }"
              .formatted(
                  column, cannotConvert(unit, channel), channel.name(), channel.quantity().unit()));
    }
  }

  Sample read(Row row, DeviceTime time) {
    Sample missing = Sample.missing(channel, time);
    if (missingMarks.contains(row.text(index))) {
      return missing;
    }
    Optional<Double> converted = row.measure(index).flatMap(this::convert);
    if (converted.isEmpty()) {
      return missing.flagged(UNREADABLE, Quality.MISSING);
    }
    double value = converted.get();
    boolean neverZero = NEVER_ZERO.contains(channel.quantity());
    if (!Double.isFinite(value) || (neverZero && value == 0)) {
      return missing;
    }
    Sample sample = Sample.of(channel, value, time);
    boolean impossible =
        (neverZero && value < 0)
            || value > LARGEST.getOrDefault(channel.quantity(), Double.MAX_VALUE);
    return impossible ? sample.flagged("impossible", Quality.INVALID) : sample;
  }

  private Optional<Double> convert(Measure measure) {
    return Units.conversion(measure.unit().isEmpty() ? unit : measure.unit(), channel.quantity())
        .map(conversion -> conversion.applyAsDouble(measure.value()));
  }

  private static String cannotConvert(String unit, Channel channel) {
    return "%s is measured in %s, to which '%s' cannot be converted"
        .formatted(channel.name(), channel.quantity().unit(), unit);
  }
}

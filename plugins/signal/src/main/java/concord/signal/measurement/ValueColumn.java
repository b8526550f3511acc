package concord.signal.measurement;

import static java.util.Objects.requireNonNull;

import concord.api.Channel;
import concord.api.DeviceTime;
import concord.api.Quality;
import concord.api.Quantity;
import concord.api.Sample;
import concord.api.SettingException;
import concord.api.UnreadableInputException;
import concord.signal.table.Header;
import concord.signal.table.MeasuredColumn;
import concord.signal.table.MissingMarks;
import concord.signal.table.Row;
import concord.signal.table.Units;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The column of one channel. */
final class ValueColumn {
  /** The flag of a saturation that is at most 1 %. */
  static final String FRACTION = "fraction";

  private static final String UNREADABLE = "unreadable";

  /** Monitors write zero in these when they have nothing, as no living subject reads zero. */
  private static final Set<Quantity> NEVER_ZERO =
      Set.of(Quantity.SPO2, Quantity.PULSE, Quantity.PERFUSION_INDEX, Quantity.SO2, Quantity.PH);

  private static final Map<Quantity, Double> LARGEST =
      Map.of(Quantity.SPO2, 100.0, Quantity.SO2, 100.0, Quantity.PULSE, 350.0, Quantity.PH, 14.0);

  private final Channel channel;
  private final String column;
  private final String givenUnit;
  private final MissingMarks missingMarks;
  private @Nullable MeasuredColumn located;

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
    this.missingMarks = new MissingMarks(missingMarks);
  }

  static boolean isUnreadable(Sample sample) {
    return sample.flags().contains(UNREADABLE);
  }

  String column() {
    return column;
  }

  void locate(Header header) {
    header.index(column);
    try {
      located = MeasuredColumn.of(header, column, channel.quantity(), givenUnit);
    } catch (UnreadableInputException wrongUnit) {
      throw new UnreadableInputException(
          "%s. If the header is wrong, set units = { %s = \"%s\" }"
              .formatted(wrongUnit.getMessage(), channel.name(), channel.quantity().unit()));
    }
  }

  Sample read(Row row, DeviceTime time) {
    Sample missing = Sample.missing(channel, time);
    MeasuredColumn cells = requireNonNull(located);
    if (missingMarks.includes(row.text(cells.index()))) {
      return missing;
    }
    Optional<Double> converted = cells.read(row);
    if (converted.isEmpty()) {
      return missing.flagged(UNREADABLE, Quality.MISSING);
    }
    double value = converted.get();
    boolean neverZero = NEVER_ZERO.contains(channel.quantity());
    if (!Double.isFinite(value) || (neverZero && value == 0)) {
      return missing;
    }
    Sample sample = Sample.of(channel, value, time);
    if (value > 0
        && value <= 1
        && Set.of(Quantity.SPO2, Quantity.SO2).contains(channel.quantity())) {
      return sample.flagged(FRACTION, Quality.INVALID);
    }
    boolean impossible =
        (neverZero && value < 0)
            || value > LARGEST.getOrDefault(channel.quantity(), Double.MAX_VALUE);
    return impossible ? sample.flagged("impossible", Quality.INVALID) : sample;
  }

  private static String cannotConvert(String unit, Channel channel) {
    return "%s is measured in %s, to which '%s' cannot be converted"
        .formatted(channel.name(), channel.quantity().unit(), unit);
  }
}

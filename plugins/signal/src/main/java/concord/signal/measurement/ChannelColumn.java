package concord.signal.measurement;

import concord.api.Channel;
import concord.api.SettingException;
import concord.api.Settings;
import concord.signal.table.Units;
import java.util.List;
import java.util.Map;

/**
 * The column that the settings give to one channel.
 *
 * @param givenUnit overrides what the table states; often empty
 */
record ChannelColumn(Channel channel, String column, String givenUnit) {
  /** All that the settings name, checked against each other. */
  static List<ChannelColumn> in(Settings settings) {
    Map<String, String> columns = settings.find(MeasurementTable.COLUMNS).orElse(Map.of());
    Map<String, String> units = settings.find(MeasurementTable.UNITS).orElse(Map.of());
    for (String channel : units.keySet()) {
      if (!columns.isEmpty() && !columns.containsKey(channel)) {
        throw new SettingException(
            "units." + channel, "'units' names '" + channel + "', which is not in 'columns'");
      }
    }
    return columns.entrySet().stream()
        .map(
            column ->
                of(column.getKey(), column.getValue(), units.getOrDefault(column.getKey(), "")))
        .toList();
  }

  static ChannelColumn of(String name, String column, String givenUnit) {
    Channel channel;
    try {
      channel = ChannelNames.channel(name);
    } catch (IllegalArgumentException badName) {
      throw new SettingException(
          "columns." + name,
          "'%s' is not a valid channel name: use lower-case letters, digits and '_', as in spo2"
              .formatted(name));
    }
    if (Units.conversion(givenUnit, channel.quantity()).isEmpty()) {
      throw new SettingException(
          "units." + name,
          "%s is measured in %s, to which '%s' cannot be converted"
              .formatted(name, channel.quantity().unit(), givenUnit));
    }
    return new ChannelColumn(channel, column, givenUnit);
  }
}

package concord.capture.internal.inspecting;

import concord.api.Channel;
import concord.api.DeviceTime;
import concord.common.internal.message.Notices;
import concord.signal.measurement.MeasurementTable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A file, one way to read it, and what that gives. */
record ReadFile(Path path, FileReading reading, FileSummary summary) {
  static ReadFile of(Path path, FileReading reading, Notices notices) throws IOException {
    // Its warnings come again when it is imported.
    return new ReadFile(
        path,
        reading,
        FileSummary.of(
            path, reading.binding(), Notices.to((isWarning, message) -> {}, notices::progress)));
  }

  String name() {
    return String.valueOf(path.getFileName());
  }

  /** Those of trend values that have any that is good; if none has, all of them. */
  List<Channel> channels() {
    List<FileSummary.Values> trends =
        summary.channels().stream().filter(values -> !values.isWaveform()).toList();
    boolean anyGood = trends.stream().anyMatch(values -> values.good() > 0);
    return trends.stream()
        .filter(values -> values.good() > 0 || !anyGood)
        .map(FileSummary.Values::channel)
        .toList();
  }

  /** The column or signal that the settings give to a channel. */
  Optional<String> columnOf(Channel channel) {
    return Optional.ofNullable(reading.settings().get(key(channel)));
  }

  /** The same file, with one channel's column read as another channel. */
  ReadFile renamed(Channel from, Channel to, Notices notices) throws IOException {
    Map<String, String> settings = new LinkedHashMap<>(reading.settings());
    settings.remove(key(from));
    settings.put(key(to), columnOf(from).orElseThrow());
    return of(path, new FileReading(reading.driver(), settings), notices);
  }

  /** Empty unless the file has dates. */
  Optional<LocalDateTime> start(ZoneId zone) {
    DeviceTime first = summary.firstTime();
    return first instanceof DeviceTime.Local local
        ? Optional.of(local.dateTime())
        : first instanceof DeviceTime.Absolute absolute
            ? Optional.of(LocalDateTime.ofInstant(absolute.instant(), zone))
            : Optional.empty();
  }

  private static String key(Channel channel) {
    return MeasurementTable.COLUMNS.key() + "." + channel.name();
  }
}

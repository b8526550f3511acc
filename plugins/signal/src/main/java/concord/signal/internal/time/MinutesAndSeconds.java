package concord.signal.internal.time;

import concord.api.DeviceTime;
import concord.signal.table.Row;
import concord.signal.text.BadLineException;
import java.time.Duration;
import java.util.Map;

/** Minutes and seconds, as a stopwatch shows them, or a spreadsheet that has hidden the hours. */
final class MinutesAndSeconds implements TimeFormat {
  static final String PATTERN = "mm:ss";

  private static final Duration HOUR = Duration.ofHours(1);

  private final TimeCells cells;
  private Duration last = Duration.ZERO;
  private Duration hours = Duration.ZERO;

  MinutesAndSeconds(TimeCells cells) {
    this.cells = cells;
  }

  @Override
  public DeviceTime read(Row row) throws BadLineException {
    WrittenTime written =
        cells
            .parse(row)
            .filter(time -> time.date().isEmpty() && time.minute() < 60 && time.second() < 60)
            .orElseThrow(() -> new BadLineException(NO_TIME));
    // After 59:59 a stopwatch shows 1:00:00 or 60:00, and a spreadsheet 00:00.
    Duration shown =
        written.isShort()
            ? Duration.ofMinutes(written.hour())
                .plusSeconds(written.minute())
                .plusNanos(written.nanos())
            : Duration.ofHours(written.hour())
                .plusMinutes(written.minute())
                .plusSeconds(Math.max(0, written.second()))
                .plusNanos(written.nanos());
    if (last.toHours() == 0 && last.minus(shown).toMinutes() >= 50) {
      hours = hours.plus(HOUR);
    }
    last = shown;
    return new DeviceTime.Elapsed(hours.plus(shown));
  }

  @Override
  public String inWords() {
    return "minutes and seconds";
  }

  @Override
  public Map<String, String> settings() {
    return Map.of(TimeSettings.FORMAT.key(), PATTERN);
  }
}

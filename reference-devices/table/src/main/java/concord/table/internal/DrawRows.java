package concord.table.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import concord.api.DeviceTime;
import concord.api.Sample;
import concord.api.Setting;
import concord.api.SettingException;
import concord.api.Settings;
import concord.api.Specimen;
import concord.signal.measurement.MeasurementTable;
import concord.signal.table.Header;
import concord.signal.table.Row;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.UnaryOperator;

/** Makes each row of a table the results of one blood specimen. */
final class DrawRows implements MeasurementTable.Judge {
  static final Setting<Boolean> DRAWS =
      Setting.flag(
          "draws", "Each row is a blood draw, which can be tied to a mark and is never averaged");
  static final Setting<String> SAMPLE =
      Setting.text(
          "sample", "With draws, the column of the sample's number; the line's number by default");
  static final Setting<String> DRAW_SET =
      Setting.text(
          "draw_set",
          "With sample, a name for a series of sample numbers that are unique across subjects. A later row can then correct a time too");
  static final List<Setting<?>> SETTINGS = List.of(DRAWS, SAMPLE, DRAW_SET);

  private final Optional<String> sampleColumn;
  private final Optional<String> set;

  private DrawRows(Settings settings) {
    this.sampleColumn = settings.find(SAMPLE);
    this.set = settings.find(DRAW_SET);
  }

  static MeasurementTable.Judge of(Settings settings) {
    if (settings.find(DRAW_SET).isPresent() && settings.find(SAMPLE).isEmpty()) {
      throw new SettingException(
          DRAW_SET.key(), "'draw_set' needs 'sample', the column of the numbers");
    }
    return settings.get(DRAWS) ? new DrawRows(settings) : MeasurementTable.Judge.NONE;
  }

  /**
   * A sample is known by its number and its date and time. Without either, two subjects' tables
   * could be alike, and only a row's contents tell.
   */
  @Override
  public UnaryOperator<Sample> of(Header header, Row row) {
    Optional<String> number =
        sampleColumn
            .map(column -> row.text(header.index(column)).strip().replace(' ', '_'))
            .filter(text -> !text.isEmpty());
    String contents =
        UUID.nameUUIDFromBytes(row.line().text().getBytes(UTF_8)).toString().substring(0, 13);
    return sample -> {
      boolean isDated =
          sample.time() instanceof DeviceTime.Local || sample.time() instanceof DeviceTime.Absolute;
      String scope =
          set.orElse(
              isDated && number.isPresent()
                  ? String.valueOf(sample.time().sinceZero().toSeconds())
                  : contents);
      return sample.from(
          new Specimen("table " + scope + " " + number.orElse("line" + row.lineNumber()), 0));
    };
  }
}

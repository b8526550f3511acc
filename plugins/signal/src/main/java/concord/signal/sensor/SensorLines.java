package concord.signal.sensor;

import concord.api.Decoder;
import concord.api.InputFile;
import concord.api.Output;
import concord.api.Recognition;
import concord.api.Setting;
import concord.api.Settings;
import concord.api.UnreadableInputException;
import concord.signal.internal.table.FirstTable;
import concord.signal.internal.table.NumberedNames;
import concord.signal.internal.time.TimeFinder;
import concord.signal.internal.time.TimeSettings;
import concord.signal.packet.PacketLayout;
import concord.signal.table.DecimalMark;
import concord.signal.table.Header;
import concord.signal.table.TableReader;
import concord.signal.text.LineDecoder;
import concord.signal.text.LineHandler;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * Reads sensor lines: a table with one measurement a line, an optional counter, an optional tag in
 * front and an optional checksum behind.
 */
public final class SensorLines {
  /** The counter's column unless {@link #TIME} names another. */
  public static final String USUAL_TIME_COLUMN = "time_ms";

  public static final Setting<List<String>> COLUMNS =
      Setting.list(
          "columns",
          "The name of every column, for firmware that prints no header; y0..y64 stands for 65");
  public static final Setting<String> TIME =
      Setting.text("time", "The column of the counter or the time, if it is not time_ms");
  public static final Setting<Double> RATE =
      Setting.number("rate", 0.001, 100_000, "Lines per second, used when there is no time column");
  public static final Setting<String> TAG =
      Setting.text(
          "tag", "Take only lines whose first field is this, on a port that sensors share");

  /** For the declaration of a driver that reads sensor lines. */
  public static final List<Setting<?>> SETTINGS =
      List.of(
          COLUMNS,
          TIME,
          TimeSettings.UNIT,
          TimeSettings.TICK_HZ,
          TimeSettings.FORMAT,
          TimeSettings.DATE_ORDER,
          RATE,
          TAG,
          DecimalMark.SETTING,
          LineDecoder.SHEET);

  private SensorLines() {}

  public static <M> Decoder decoder(Settings settings, Output output, SensorHandler<M> handler) {
    return PacketLayout.decoder(settings, output, lines(settings, output, handler));
  }

  static <M> LineHandler lines(Settings settings, Output output, SensorHandler<M> handler) {
    List<String> wanted = new ArrayList<>(handler.wanted());
    settings.find(TIME).ifPresent(wanted::add);
    SensorRows<M> rows = new SensorRows<>(settings, output, handler);
    TableReader table =
        new TableReader(
            wanted, givenColumns(settings), settings.get(DecimalMark.SETTING), output, rows);
    return new Envelope(settings.find(TAG), table, rows::lineLost);
  }

  /**
   * Proposes settings for a file of sensor lines, as {@link concord.api.Driver#recognise} does.
   *
   * @param own gives the driver's own settings for a header; empty if its columns are not the
   *     driver's
   */
  public static List<Recognition> recognise(
      InputFile file,
      Map<String, String> given,
      Function<Header, Optional<Map<String, String>>> own)
      throws IOException {
    Map<String, String> shared = new HashMap<>(given);
    shared.keySet().retainAll(SETTINGS.stream().map(Setting::key).toList());
    Settings settings = Settings.of(SETTINGS, shared);
    Optional<Header> header;
    try {
      header =
          FirstTable.in(
              file,
              rows ->
                  new LineDecoder(
                      Output.DISCARD,
                      settings,
                      new Envelope(
                          settings.find(TAG),
                          new TableReader(
                              List.of(),
                              givenColumns(settings),
                              settings.get(DecimalMark.SETTING),
                              Output.DISCARD,
                              rows),
                          () -> {})));
    } catch (UnreadableInputException notSensorLines) {
      return List.of();
    }
    return header
        .flatMap(own)
        .map(
            found -> {
              Map<String, String> proposed = new LinkedHashMap<>(found);
              if (settings.find(RATE).isEmpty()
                  && header.get().find(USUAL_TIME_COLUMN).isEmpty()
                  && !ScopeCapture.isIn(header.get())) {
                TimeFinder.counterIn(header.get())
                    .ifPresent(column -> proposed.put(TIME.key(), header.get().reference(column)));
              }
              proposed.putAll(given);
              return new Recognition(Recognition.Evidence.CONTENT, proposed);
            })
        .stream()
        .toList();
  }

  static List<String> givenColumns(Settings settings) {
    return settings.find(COLUMNS).orElse(List.of()).stream()
        .flatMap(NumberedNames::expand)
        .toList();
  }
}

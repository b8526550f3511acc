package concord.radiometer.internal.tcm;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import concord.api.Channel;
import concord.api.Declaration;
import concord.api.Decoder;
import concord.api.Driver;
import concord.api.InputFile;
import concord.api.LineSettings;
import concord.api.Output;
import concord.api.Recognition;
import concord.api.Role;
import concord.api.Setting;
import concord.api.Settings;
import concord.api.Simulator;
import concord.signal.measurement.MeasurementTable;
import concord.signal.text.LineHandler;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.osgi.service.component.annotations.Component;

/** Publishes the driver {@code radiometer-tcm}. */
@Component
public final class TcmDriver implements Driver {
  static final Setting<String> MODE =
      Setting.text(
          "mode",
          "The column that says whether the monitor is measuring, by name or position; Mode, if there is one");
  static final Setting<List<String>> MEASURING =
      Setting.list("measuring", "The mode that means that the monitor is measuring").byDefault("M");

  private static final Pattern OWN_HEADING = Pattern.compile("\\bMode\\b|][\\d.]+:[\\d.]+");

  static final Declaration DECLARATION =
      Declaration.of(
              "radiometer-tcm",
              "Transcutaneous monitors that send delimited lines, such as the TOSCA 500",
              Role.REFERENCE)
          .line(LineSettings.baud(9600))
          .longestSilence(Duration.ofSeconds(15))
          .whenSilent(
              "A transcutaneous monitor in a polled protocol, such as MonLink or VueLink, sends nothing until it is asked.")
          .channels(Heading.QUANTITIES.stream().map(Channel::of).toList())
          .settings(List.of(MeasurementTable.COLUMNS, MODE, MEASURING))
          .settings(MeasurementTable.OTHER_SETTINGS)
          .build();

  @Override
  public Declaration declaration() {
    return DECLARATION;
  }

  @Override
  public Decoder newDecoder(Settings settings, Output output) {
    LineHandler lines =
        settings.find(MeasurementTable.COLUMNS).isPresent()
            ? MeasurementTable.lines(settings, output, new MonitorState(settings, output))
            : new HeadedLines(settings, output);
    return MeasurementTable.separated(settings, output, lines);
  }

  @Override
  public Optional<Simulator> simulator() {
    return Optional.of(new TcmSimulator());
  }

  /** Any table may name a gas, so the heading must also have the mode or the alarm limits. */
  @Override
  public List<Recognition> recognise(InputFile file, Map<String, String> given) throws IOException {
    boolean isOwn =
        new String(file.start(), ISO_8859_1)
            .lines()
            .limit(200)
            .anyMatch(line -> OWN_HEADING.matcher(line).find() && Heading.in(line).isPresent());
    return isOwn ? Driver.super.recognise(file, given) : List.of();
  }
}

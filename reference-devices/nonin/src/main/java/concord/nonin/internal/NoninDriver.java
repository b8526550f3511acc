package concord.nonin.internal;

import concord.api.Declaration;
import concord.api.Decoder;
import concord.api.Driver;
import concord.api.LineSettings;
import concord.api.Output;
import concord.api.Role;
import concord.api.Setting;
import concord.api.Settings;
import concord.api.Simulator;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;

/** Publishes the driver {@code nonin}. */
@Component
public final class NoninDriver implements Driver {
  static final Setting<String> FORMAT =
      Setting.choice(
              "format",
              List.of("2", "7", "8", "ascii"),
              "The data format that the oximeter is set to send")
          .byDefault("2");

  private static final Declaration DECLARATION =
      Declaration.of("nonin", "Nonin oximeters in the formats 2, 7, 8 and ASCII", Role.REFERENCE)
          .line(LineSettings.baud(9600))
          .longestSilence(Duration.ofSeconds(3))
          .whenSilent("A Nonin 9560 ships in format 13, which sends one spot check and no stream.")
          .channels(List.of(Reading.SPO2, Reading.PULSE, FrameDecoder.PLETH))
          .settings(List.of(FORMAT))
          .probedWith(
              FORMAT.choices().stream().map(format -> Map.of(FORMAT.key(), format)).toList())
          .build();

  @Override
  public Declaration declaration() {
    return DECLARATION;
  }

  @Override
  public Decoder newDecoder(Settings settings, Output output) {
    return switch (settings.get(FORMAT)) {
      case "2" -> new FrameDecoder(FrameFormat.TWO, output);
      case "7" -> new FrameDecoder(FrameFormat.SEVEN, output);
      case "8" -> new FormatEightDecoder(output);
      default -> new AsciiDecoder(output);
    };
  }

  @Override
  public Optional<Simulator> simulator() {
    return Optional.of(new NoninSimulator());
  }
}

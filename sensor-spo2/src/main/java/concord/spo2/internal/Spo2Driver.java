package concord.spo2.internal;

import concord.api.Declaration;
import concord.api.Decoder;
import concord.api.Driver;
import concord.api.LineSettings;
import concord.api.Output;
import concord.api.Role;
import concord.api.Setting;
import concord.api.Settings;
import concord.api.Simulator;
import concord.signal.sensor.SensorLines;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;

/** Publishes the driver {@code spo2}. */
@Component
public final class Spo2Driver implements Driver {
  static final Setting<String> RED =
      Setting.text("red", "The column of the red light, by name or position").byDefault("red");
  static final Setting<String> IR =
      Setting.text("ir", "The column of the infrared light, by name or position").byDefault("ir");
  static final Setting<Method> METHOD =
      Setting.choice("method", Method.class, "How light becomes SpO2 and pulse").byDefault("kim");

  private static final Declaration DECLARATION =
      Declaration.of(
              "spo2",
              "Prototype pulse oximeters that send raw red and infrared counts",
              Role.SENSOR)
          .line(LineSettings.baud(115_200))
          .longestSilence(Duration.ofSeconds(3))
          .channels(Oximetry.CHANNELS)
          .settings(List.of(METHOD, RED, IR))
          .settings(SensorLines.SETTINGS)
          .build();

  @Override
  public Declaration declaration() {
    return DECLARATION;
  }

  @Override
  public Decoder newDecoder(Settings settings, Output output) {
    return SensorLines.decoder(settings, output, new LightReader(settings, output));
  }

  @Override
  public Optional<Simulator> simulator() {
    return Optional.of(new OximeterSimulator());
  }
}

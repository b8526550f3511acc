package concord.spo2.internal;

import concord.api.Calibrator;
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
import concord.signal.filter.BeatIntervals;
import concord.signal.packet.PacketLayout;
import concord.signal.sensor.Clipping;
import concord.signal.sensor.SensorLines;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;

/** Publishes the driver {@code spo2}. */
@Component
public final class Spo2Driver implements Driver {
  static final Setting<String> RED =
      Setting.text("red", "The column of the red light, by name or position").byDefault("red");
  static final Setting<String> IR =
      Setting.text("ir", "The column of the infrared light, by name or position").byDefault("ir");
  static final Setting<String> PPG =
      Setting.text(
          "ppg", "The column of a sensor with one colour, which gives the pulse and no SpO2");
  static final Setting<Method> METHOD =
      Setting.choice("method", Method.class, "The algorithm that computes SpO2 and pulse")
          .byDefault("robust");
  static final Setting<Boolean> MULTIPLEXED =
      Setting.flag(
          "multiplexed",
          "Whether one column, light, alternates between the LEDs, as from an NFC tag");
  static final Setting<RedLevel> RED_LEVEL =
      Setting.choice(
          "red_level",
          RedLevel.class,
          "Which level of a multiplexed stream is red; the wrong one inverts the ratio. Taken as low, with a warning, if not given");
  static final Setting<Integer> CYCLE_S =
      Setting.integer("cycle_s", 10, 3600, "Seconds that one result of the method golemi covers")
          .byDefault("50");

  static final Setting<Double> GRAVITY =
      Setting.number(
          "gravity",
          1e-6,
          1e9,
          "What ax, ay and az read for 1 g; needed if the board takes gravity out");

  /** The brighter or the dimmer of a multiplexed stream's levels. */
  enum RedLevel {
    LOW,
    HIGH
  }

  private static final Declaration DECLARATION =
      Declaration.of(
              "spo2",
              "Prototype pulse oximeters that send raw red and infrared counts",
              Role.SENSOR)
          .line(LineSettings.baud(115_200))
          .longestSilence(Duration.ofSeconds(3))
          .channels(Oximetry.CHANNELS)
          .probedWith(List.of(Map.of(), Map.of(MULTIPLEXED.key(), "true")))
          .settings(
              List.of(
                  Setting.CALIBRATION,
                  METHOD,
                  RED,
                  IR,
                  PPG,
                  MULTIPLEXED,
                  RED_LEVEL,
                  CYCLE_S,
                  BeatIntervals.SPAN_SECONDS,
                  GRAVITY,
                  Clipping.ADC_BITS))
          .settings(SensorLines.SETTINGS)
          .settings(PacketLayout.SETTINGS)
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

  @Override
  public Optional<Calibrator> calibrator() {
    return Optional.of(SaturationCalibrator.INSTANCE);
  }

  /** The columns that hold the light. */
  static List<String> lightColumns(Settings settings) {
    return settings.get(MULTIPLEXED)
        ? List.of(LightReader.MULTIPLEXED_COLUMN)
        : settings.find(PPG).map(List::of).orElse(List.of(settings.get(RED), settings.get(IR)));
  }

  static boolean isRedHigh(Settings settings) {
    return settings.find(RED_LEVEL).orElse(RedLevel.LOW) == RedLevel.HIGH;
  }

  @Override
  public List<Recognition> recognise(InputFile file, Map<String, String> given) throws IOException {
    return SensorLines.recognise(file, given, header -> LightColumns.in(header, given));
  }
}

package concord.ptcco2.internal;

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
import concord.signal.packet.PacketLayout;
import concord.signal.sensor.Averager;
import concord.signal.sensor.Clipping;
import concord.signal.sensor.Curve;
import concord.signal.sensor.ScopeCapture;
import concord.signal.sensor.SensorLines;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;

/** Publishes the driver {@code ptcco2}. */
@Component
public final class Ptcco2Driver implements Driver {
  static final Setting<Mode> MODE =
      Setting.choice(
              "mode",
              Mode.class,
              "Whether lines hold the curve of an LED pulse, or an integrated circuit's counts")
          .byDefault("waveform");
  static final Setting<Double> SAMPLE_US =
      Setting.number(
          "sample_us",
          0.0001,
          10_000,
          "Microseconds between points; needed with any other setting in microseconds");
  static final Setting<Double> LED_ON_US =
      micros(
          "led_on_us",
          "When the LED goes on, from the first point. Found from the curve by default");
  static final Setting<Double> LED_OFF_US =
      micros(
          "led_off_us",
          "When the LED goes off, from the first point. Found from the curve by default");
  static final Setting<Double> SETTLE_US =
      micros("settle_us", "From the LED going on to the start of A_ON. Half the pulse by default");
  static final Setting<Double> GUARD_US =
      micros("guard_us", "From the LED going off to the start of A_OFF. One point by default");
  static final Setting<Double> TAIL_US =
      micros("tail_us", "The length of A_OFF. The rest of the curve by default");
  static final Setting<Tail> TAIL =
      Setting.choice(
              "tail",
              Tail.class,
              "Whether A_OFF is the area under the points, or under a fitted decay")
          .byDefault("integrate");
  static final List<Setting<Double>> WINDOWS =
      List.of(LED_ON_US, LED_OFF_US, SETTLE_US, GUARD_US, TAIL_US);

  private static final Declaration DECLARATION =
      Declaration.of(
              "ptcco2",
              "Prototype transcutaneous CO2 sensors that send LED pulses or counts",
              Role.SENSOR)
          .line(LineSettings.baud(115_200))
          .longestSilence(Duration.ofSeconds(60))
          .channels(Ratios.CHANNELS)
          .settings(List.of(Setting.CALIBRATION, MODE, Averager.AVERAGE, SAMPLE_US))
          .probedWith(List.of(Map.of(), Map.of(MODE.key(), "counts")))
          .settings(WINDOWS)
          .settings(List.of(TAIL, Clipping.ADC_BITS, ScopeCapture.TRACE))
          .settings(SensorLines.SETTINGS)
          .settings(PacketLayout.SETTINGS)
          .build();

  /** What a line holds. */
  enum Mode {
    WAVEFORM,
    COUNTS
  }

  /** How the area after the pulse is found. */
  enum Tail {
    INTEGRATE,
    FIT
  }

  @Override
  public Declaration declaration() {
    return DECLARATION;
  }

  @Override
  public Decoder newDecoder(Settings settings, Output output) {
    Readout readout =
        settings.get(MODE) == Mode.COUNTS
            ? new CountsReadout()
            : new PulseReadout(settings, output);
    return ScopeCapture.orSensorLines(
        settings,
        output,
        new Ratios(settings, readout, output),
        (points, sampleUs, trigger) -> {
          Settings captured = settings.with(SAMPLE_US, String.valueOf(sampleUs));
          new Ratios(captured, new PulseReadout(captured, output), output)
              .report(ScopeCapture.asMean(new Curve(points, false, Map.of())));
        });
  }

  @Override
  public List<Recognition> recognise(InputFile file, Map<String, String> given) throws IOException {
    return SensorLines.recognise(
        file,
        given,
        header ->
            header.find(CountsReadout.COUNTS.get(0)).isPresent()
                ? Optional.of(Map.of(MODE.key(), "counts"))
                : Optional.of(Map.<String, String>of())
                    .filter(none -> header.find("y0").isPresent() || ScopeCapture.isIn(header)));
  }

  @Override
  public Optional<Simulator> simulator() {
    return Optional.of(new DualDyeSimulator());
  }

  @Override
  public Optional<Calibrator> calibrator() {
    return Optional.of(CarbonDioxideCalibrator.INSTANCE);
  }

  private static Setting<Double> micros(String key, String help) {
    return Setting.number(key, 0, 1_000_000, help);
  }
}

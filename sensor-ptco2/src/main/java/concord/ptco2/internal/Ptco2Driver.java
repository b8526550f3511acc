package concord.ptco2.internal;

import concord.api.Attachment;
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
import concord.signal.sensor.ScopeCapture;
import concord.signal.sensor.SensorLines;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;

/** Publishes the driver {@code ptco2}. */
@Component
public final class Ptco2Driver implements Driver {
  static final Setting<Double> SAMPLE_US =
      Setting.number("sample_us", 0.0001, 10_000, "Microseconds between the points of a curve")
          .byDefault("2");
  static final Setting<Double> SKIP_US =
      Setting.number(
              "skip_us",
              0,
              1_000_000,
              "Microseconds left out at the start, while the LED is on or fading")
          .byDefault("0");
  static final Setting<Fit> FIT =
      Setting.choice(
              "fit", Fit.class, "Levenberg-Marquardt, or the closed form from which it starts")
          .byDefault("lm");
  static final Setting<Double> OFFSET =
      Setting.number(
          "offset",
          -1e12,
          1e12,
          "The level to which curves decay, after any dark curve is taken off. Fitted by default");
  static final Setting<Attachment> DARK =
      Setting.file(
          "dark",
          "Curves taken with no film, which are subtracted; with a column led_ma, one set for each current");
  static final Setting<Double> LED_MA =
      Setting.number(
          "led_ma",
          0,
          100_000,
          "The LED's current, to choose a dark curve where the lines have no column led_ma");

  private static final Declaration DECLARATION =
      Declaration.of(
              "ptco2", "Prototype transcutaneous O2 sensors that send decay curves", Role.SENSOR)
          .line(LineSettings.baud(115_200))
          .longestSilence(Duration.ofSeconds(20))
          .channels(Lifetimes.CHANNELS)
          .settings(
              List.of(
                  Setting.CALIBRATION,
                  SAMPLE_US,
                  SKIP_US,
                  Averager.AVERAGE,
                  DARK,
                  LED_MA,
                  FIT,
                  OFFSET,
                  Clipping.ADC_BITS,
                  ScopeCapture.TRACE))
          .settings(SensorLines.SETTINGS)
          .settings(PacketLayout.SETTINGS)
          .build();

  /** How a lifetime is found. */
  enum Fit {
    LM,
    CLOSED_FORM
  }

  @Override
  public Declaration declaration() {
    return DECLARATION;
  }

  @Override
  public Decoder newDecoder(Settings settings, Output output) {
    DarkCurves dark = DarkCurves.of(settings);
    Averager averager = new Averager(settings, new Lifetimes(settings, dark, output)::report);
    return ScopeCapture.orSensorLines(
        settings,
        output,
        new CurveReader(settings, averager::add, averager::flush),
        (points, sampleUs, trigger) -> {
          Settings captured = settings.with(SAMPLE_US, String.valueOf(sampleUs));
          new Lifetimes(captured, dark, output)
              .report(ScopeCapture.asMean(CurveReader.captured(captured, points, trigger)));
        });
  }

  @Override
  public List<Recognition> recognise(InputFile file, Map<String, String> given) throws IOException {
    return SensorLines.recognise(
        file,
        given,
        header ->
            Optional.of(Map.<String, String>of())
                .filter(none -> header.find("y0").isPresent() || ScopeCapture.isIn(header)));
  }

  @Override
  public Optional<Simulator> simulator() {
    return Optional.of(new FilmSimulator());
  }

  @Override
  public Optional<Calibrator> calibrator() {
    return Optional.of(OxygenCalibrator.INSTANCE);
  }
}

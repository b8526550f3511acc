package concord.radiometer.internal.abl;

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
import java.util.Optional;
import org.osgi.service.component.annotations.Component;

/** Publishes the driver {@code radiometer-abl}. */
@Component
public final class AblDriver implements Driver {
  static final Setting<String> ID_PREFIX =
      Setting.text(
          "id_prefix",
          "On a shared analyser, take only results whose patient or sample id starts with this, such as the study's code");
  static final Setting<List<String>> SAMPLES =
      Setting.list(
          "samples",
          "Take only the results with these sample numbers, where those of several patients have come");
  static final Setting<Boolean> QUALITY_CONTROL =
      Setting.flag(
          "quality_control",
          "Also list quality-control results, as invalid values of channels that start with qc_");

  private static final Declaration DECLARATION =
      Declaration.of(
              "radiometer-abl",
              "Radiometer ABL blood-gas analysers, in ASTM or HL7",
              Role.REFERENCE)
          .line(LineSettings.baud(9600))
          .longestSilence(Duration.ofDays(1))
          .whenSilent(
              "A blood-gas analyser sends only when it has a result: send one from its data log.")
          .channels(Analytes.DEFAULT_CHANNELS)
          .settings(List.of(ID_PREFIX, SAMPLES, QUALITY_CONTROL))
          .namesPatients()
          .build();

  @Override
  public Declaration declaration() {
    return DECLARATION;
  }

  @Override
  public Decoder newDecoder(Settings settings, Output output) {
    return new Link(new Messages(new Results(settings, output), output), output);
  }

  @Override
  public Optional<Simulator> simulator() {
    return Optional.of(new AblSimulator());
  }
}

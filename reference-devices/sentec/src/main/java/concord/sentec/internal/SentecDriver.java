package concord.sentec.internal;

import concord.api.Declaration;
import concord.api.Decoder;
import concord.api.Driver;
import concord.api.LineSettings;
import concord.api.Output;
import concord.api.Role;
import concord.api.Setting;
import concord.api.Settings;
import concord.api.Simulator;
import java.util.List;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;

/** Publishes the driver {@code sentec}. */
@Component
public final class SentecDriver implements Driver {
  static final Setting<String> UNIT =
      Setting.choice(
              "unit",
              List.of("mmHg", "kPa"),
              "The unit in which the monitor shows PCO2. Its output does not say")
          .byDefault("mmHg");

  private static final Declaration DECLARATION =
      Declaration.of("sentec", "Sentec Digital Monitor, in SenTecLink", Role.REFERENCE)
          .line(LineSettings.baud(115_200))
          .whenSilent(
              "A Sentec needs its serial protocol set to SenTecLink, and its port is off while trends are downloaded over the LAN.")
          .channels(SentecLines.CHANNELS)
          .settings(List.of(UNIT))
          .build();

  @Override
  public Declaration declaration() {
    return DECLARATION;
  }

  @Override
  public Decoder newDecoder(Settings settings, Output output) {
    return new SentecDecoder(new SentecLines(settings.get(UNIT), output), output);
  }

  @Override
  public Optional<Simulator> simulator() {
    return Optional.of(new SentecSimulator());
  }
}

package concord.nellcor.internal;

import concord.api.Declaration;
import concord.api.Decoder;
import concord.api.Driver;
import concord.api.LineSettings;
import concord.api.Output;
import concord.api.Role;
import concord.api.Setting;
import concord.api.Settings;
import concord.api.Simulator;
import concord.signal.text.LineDecoder;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;

/** Publishes the driver {@code nellcor}. */
@Component
public final class NellcorDriver implements Driver {
  static final Setting<Boolean> TREND =
      Setting.flag(
          "trend",
          "Read a trend printout too. For files only: live, its old rows would pass for new ones");

  private static final Declaration DECLARATION =
      Declaration.of("nellcor", "Nellcor N-560, N-595 and N-600x in ASCII", Role.REFERENCE)
          .line(LineSettings.baud(9600))
          .longestSilence(Duration.ofSeconds(6))
          .whenSilent(
              "A Nellcor needs its protocol set to ASCII, and some send nothing while on battery.")
          .channels(NellcorDecoder.CHANNELS)
          .settings(List.of(TREND))
          .build();

  @Override
  public Declaration declaration() {
    return DECLARATION;
  }

  @Override
  public Decoder newDecoder(Settings settings, Output output) {
    return new LineDecoder(output, new NellcorDecoder(settings.get(TREND), output));
  }

  @Override
  public Optional<Simulator> simulator() {
    return Optional.of(new N560Simulator());
  }
}

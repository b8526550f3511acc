package concord.masimo.internal;

import concord.api.Declaration;
import concord.api.Decoder;
import concord.api.Driver;
import concord.api.LineSettings;
import concord.api.Output;
import concord.api.Role;
import concord.api.Settings;
import concord.api.Simulator;
import concord.signal.text.LineDecoder;
import java.time.Duration;
import java.util.Optional;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;

/** Publishes the driver {@code masimo}. */
@Component
public final class MasimoDriver implements Driver {
  private static final Declaration DECLARATION =
      Declaration.of(
              "masimo",
              "Masimo Rad-8, Radical-7 and Radical-5 in ASCII 1; Rad-8 trend files",
              Role.REFERENCE)
          .line(LineSettings.baud(9600))
          .longestSilence(Duration.ofSeconds(3))
          .whenSilent(
              "A Masimo Rad-8 ships in ASCII 2, which sends nothing until it is asked: set its menu item SEr to AS1.")
          .channels(Stream.of(Parameter.values()).map(Parameter::channel).toList())
          .build();

  @Override
  public Declaration declaration() {
    return DECLARATION;
  }

  @Override
  public Decoder newDecoder(Settings settings, Output output) {
    return new LineDecoder(output, new MasimoDecoder(output));
  }

  @Override
  public Optional<Simulator> simulator() {
    return Optional.of(new Rad8Simulator());
  }
}

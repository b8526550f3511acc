package concord.monitors.internal.ge;

import concord.api.Declaration;
import concord.api.Decoder;
import concord.api.Driver;
import concord.api.LineSettings;
import concord.api.Output;
import concord.api.Role;
import concord.api.Settings;
import concord.api.Simulator;
import concord.monitors.internal.common.Term;
import java.time.Duration;
import java.util.Optional;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;

/** Publishes the driver {@code ge-s5}. */
@Component
public final class S5Driver implements Driver {
  private static final Declaration DECLARATION =
      Declaration.of(
              "ge-s5",
              "GE and Datex-Ohmeda monitors with the S/5 computer interface",
              Role.REFERENCE)
          .line(
              new LineSettings(
                  19_200, 8, LineSettings.Parity.EVEN, 1, LineSettings.FlowControl.RTS_CTS))
          .longestSilence(Duration.ofSeconds(12))
          .whenSilent(
              "A GE monitor needs the RTS and CTS wires of its cable, and a CARESCAPE its own USB adapter.")
          .channels(
              Stream.of(Term.SPO2, Term.PULSE, Term.PERFUSION, Term.ETCO2, Term.PLETH_WAVE)
                  .map(Term::channel)
                  .toList())
          .build();

  @Override
  public Declaration declaration() {
    return DECLARATION;
  }

  @Override
  public Decoder newDecoder(Settings settings, Output output) {
    return new S5Decoder(output);
  }

  @Override
  public Optional<Simulator> simulator() {
    return Optional.of(new S5Simulator());
  }
}

package concord.monitors.internal.hl7;

import concord.api.Declaration;
import concord.api.Decoder;
import concord.api.Driver;
import concord.api.Output;
import concord.api.Role;
import concord.api.Setting;
import concord.api.Settings;
import concord.api.Simulator;
import concord.monitors.internal.common.Term;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;

/** Publishes the driver {@code hl7}. */
@Component
public final class Hl7Driver implements Driver {
  static final Setting<String> BED =
      Setting.text(
          "bed",
          "Where a gateway sends several beds, the one to take: all of PV1-3 or its last part, or the device's id in OBX-18");

  static final Setting<Boolean> ANY_PATIENT =
      Setting.flag(
          "any_patient", "Go on when the patient's id changes, as when it was only corrected");

  private static final Declaration DECLARATION =
      Declaration.of(
              "hl7", "Bedside monitors and gateways that send HL7 v2 over MLLP", Role.REFERENCE)
          // Some send once a minute.
          .longestSilence(Duration.ofSeconds(75))
          .whenSilent(
              "A monitor that sends HL7 calls Concord: give it this computer's address, and use listen://ADDRESS:PORT.")
          .channels(Term.usualChannels())
          .settings(List.of(BED, ANY_PATIENT))
          .namesPatients()
          .build();

  @Override
  public Declaration declaration() {
    return DECLARATION;
  }

  @Override
  public Decoder newDecoder(Settings settings, Output output) {
    return new MllpDecoder(new MonitorMessages(new BedFilter(settings, output), output), output);
  }

  @Override
  public Optional<Simulator> simulator() {
    return Optional.of(new Hl7Simulator());
  }
}

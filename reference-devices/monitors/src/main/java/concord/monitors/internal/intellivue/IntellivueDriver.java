package concord.monitors.internal.intellivue;

import concord.api.Declaration;
import concord.api.Decoder;
import concord.api.Driver;
import concord.api.LineSettings;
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

/** Publishes the driver {@code intellivue}. */
@Component
public final class IntellivueDriver implements Driver {
  static final Setting<Integer> MONITOR =
      Setting.integer(
              "monitor",
              1,
              99,
              "If several monitors answered in one recording, the one to take, in the order in which they did")
          .byDefault("1");

  private static final Declaration DECLARATION =
      Declaration.of(
              "intellivue",
              "Philips IntelliVue monitors, by Data Export over serial or UDP",
              Role.REFERENCE)
          .line(LineSettings.baud(115_200))
          // An association that was left open must run out first.
          .longestSilence(Duration.ofSeconds(15))
          .whenSilent(
              "An IntelliVue needs its port set to DtOut1 at a fixed rate. Over UDP, it must not be joined to a central station.")
          .channels(Term.usualChannels())
          .settings(List.of(MONITOR))
          .build();

  @Override
  public Declaration declaration() {
    return DECLARATION;
  }

  @Override
  public Decoder newDecoder(Settings settings, Output output) {
    return new IntellivueDecoder(settings.get(MONITOR), output);
  }

  @Override
  public Optional<Simulator> simulator() {
    return Optional.of(new IntellivueSimulator());
  }
}

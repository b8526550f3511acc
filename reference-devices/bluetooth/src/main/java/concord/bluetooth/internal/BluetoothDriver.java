package concord.bluetooth.internal;

import concord.api.Channel;
import concord.api.Declaration;
import concord.api.Decoder;
import concord.api.Driver;
import concord.api.Output;
import concord.api.Quantity;
import concord.api.Role;
import concord.api.Settings;
import concord.api.Simulator;
import concord.signal.filter.BeatIntervals;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;

/** Publishes the driver {@code bluetooth}. */
@Component
public final class BluetoothDriver implements Driver {
  private static final Declaration DECLARATION =
      Declaration.of(
              "bluetooth",
              "Bluetooth LE oximeters and heart-rate straps, a notification a line",
              Role.REFERENCE)
          .channels(
              Stream.of(
                      Quantity.SPO2,
                      Quantity.PULSE,
                      Quantity.PERFUSION_INDEX,
                      Quantity.BEAT_INTERVAL,
                      Quantity.SDNN,
                      Quantity.RMSSD)
                  .map(Channel::of)
                  .toList())
          .settings(List.of(BeatIntervals.SPAN_SECONDS))
          .build();

  @Override
  public Declaration declaration() {
    return DECLARATION;
  }

  @Override
  public Decoder newDecoder(Settings settings, Output output) {
    return new NotificationDecoder(settings.get(BeatIntervals.SPAN_SECONDS), output);
  }

  @Override
  public Optional<Simulator> simulator() {
    return Optional.of(new OximeterSimulator());
  }
}

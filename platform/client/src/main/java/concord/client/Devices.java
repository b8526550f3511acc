package concord.client;

import static concord.client.internal.check.Arguments.requireNoNull;

import concord.capture.internal.setup.DeviceSetup;
import concord.client.capture.DeviceStatus;
import concord.client.common.ConcordException;
import concord.client.common.InvalidRequestException;
import concord.client.device.DetectedDevice;
import concord.client.device.ProbeRequest;
import concord.client.device.SimulationRequest;
import concord.client.internal.mapping.CaptureResults;
import concord.client.internal.runtime.StudyContext;
import concord.study.internal.event.Privilege;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/**
 * The devices of a study's study.toml. A device's keys are those of its table there, such as {@code
 * driver} and {@code port}.
 */
public final class Devices {
  private final StudyContext context;

  Devices(StudyContext context) {
    this.context = context;
  }

  /** Each device's keys as they are written, by its name. */
  public Map<String, Map<String, String>> list() {
    return context.call(() -> context.study().config().deviceKeys());
  }

  /**
   * Throws a {@link ConcordException} for the first device whose driver is absent or refuses its
   * settings.
   */
  public void check() {
    context.run(
        () -> {
          context.reload();
          context.study().config().devices(context.plugins());
        });
  }

  /** Adds or replaces a device. The rest of the file, comments included, stays as it is. */
  public void save(String name, Map<String, String> keys) {
    requireNoNull(name, keys);
    context.run(() -> setup().save(name, keys));
  }

  /** Removes a device. Its recordings stay. */
  public void remove(String name) {
    requireNoNull(name);
    context.run(() -> setup().remove(name));
  }

  /**
   * Listens to a device with these keys for up to 15 s, to see that they give values. Nothing is
   * stored.
   */
  public DeviceStatus preview(String name, Map<String, String> keys) {
    requireNoNull(name, keys);
    return context.call(
        () -> {
          context.shared().requireIdle();
          return CaptureResults.status(setup().preview(name, keys, context.notices()));
        });
  }

  /** As {@link Drivers#probe}, with a relative path leading from the study's folder. */
  public List<DetectedDevice> probe(ProbeRequest request) {
    requireNoNull(request);
    return context.call(
        () -> {
          context.study().require(Privilege.RECORD);
          context.shared().requireIdle();
          return Drivers.probe(
              request, context.study().folder(), context.plugins(), context.notices());
        });
  }

  /** The simulators of some devices with their settings, played as one board. */
  public DeviceSimulator simulator(List<String> names, SimulationRequest request) {
    requireNoNull(names, request);
    if (names.isEmpty()) {
      throw new InvalidRequestException("device", "must name at least one device.");
    }
    return context.call(
        () ->
            new DeviceSimulator(
                context.installation(),
                names.stream()
                    .map(
                        name ->
                            context
                                .study()
                                .config()
                                .device(name, context.plugins())
                                .requireBinding(context.plugins()))
                    .toList(),
                request));
  }

  private DeviceSetup setup() throws IOException {
    return new DeviceSetup(context.study().reread(), context.plugins());
  }
}

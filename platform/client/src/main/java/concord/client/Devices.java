package concord.client;

import static concord.client.internal.check.Arguments.requireNoNull;
import static java.util.Objects.requireNonNull;

import concord.api.Setting;
import concord.capture.internal.inspecting.FileReading;
import concord.capture.internal.setup.DeviceSetup;
import concord.client.capture.DeviceStatus;
import concord.client.common.ConcordException;
import concord.client.common.InvalidRequestException;
import concord.client.device.DetectedDevice;
import concord.client.device.FilePreview;
import concord.client.device.ProbeRequest;
import concord.client.device.SimulationRequest;
import concord.client.internal.mapping.CaptureResults;
import concord.client.internal.runtime.FilePreviews;
import concord.client.internal.runtime.StudyContext;
import concord.common.internal.message.RefusedException;
import concord.study.internal.config.Binding;
import concord.study.internal.event.Privilege;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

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

  /** What importing a file for a device would give. Nothing is stored. */
  public FilePreview preview(String name, Path file) {
    requireNoNull(name, file);
    return context.call(
        () -> {
          context.reload();
          Binding binding =
              context
                  .study()
                  .config()
                  .device(name, context.plugins())
                  .requireBinding(context.plugins());
          return FilePreviews.of(
              file, new FileReading(binding.driver(), binding.settings().asText()), binding);
        });
  }

  /**
   * Keeps a calibration in the study's folder, and makes it the device's. Earlier recordings get it
   * only when they are {@linkplain Recordings#reprocess reprocessed}.
   */
  public Path useCalibration(String name, SensorCalibration calibration) {
    requireNoNull(name, calibration);
    return context.call(
        () -> {
          context.study().require(Privilege.RECORD);
          String driver = context.study().config().device(name, context.plugins()).driverId();
          if (!driver.equals(calibration.driver())) {
            throw new RefusedException(
                "That calibration is for the driver %s, but %s uses %s."
                    .formatted(calibration.driver(), name, driver));
          }
          String file =
              IntStream.iterate(1, number -> number + 1)
                  .mapToObj(number -> "calibration/" + name + "-" + number + ".toml")
                  .filter(free -> !Files.exists(context.study().folder().resolve(free)))
                  .findFirst()
                  .orElseThrow();
          calibration.write(context.study().folder().resolve(file));
          Map<String, String> keys = new LinkedHashMap<>(requireNonNull(list().get(name)));
          keys.put(Setting.CALIBRATION.key(), file);
          setup().save(name, keys);
          return context.study().folder().resolve(file);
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

package concord.capture.internal.recording;

import static java.util.stream.Collectors.joining;

import concord.common.internal.message.Notices;
import concord.common.internal.message.RefusedException;
import concord.study.internal.config.Device;
import concord.study.internal.config.PortAddress;
import concord.study.internal.event.Manifest;
import concord.study.internal.folder.RecordingFolder;
import concord.study.internal.folder.StudyFolder;
import concord.study.internal.plugin.PluginRegistry;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Prepares live recordings of every device that has a port. */
public final class Recorder {
  private final StudyFolder study;
  private final PluginRegistry plugins;
  private final Notices notices;

  public Recorder(StudyFolder study, PluginRegistry plugins, Notices notices) {
    this.study = study;
    this.plugins = plugins;
    this.notices = notices;
  }

  /**
   * Enters the recording in the ledger if any port opens, and will keep trying the others: the
   * subject may already be waiting.
   */
  public Capture prepare(RecordingPlan plan) throws IOException {
    study.checkMayRecord(plan.subject());
    List<OpenedPort> ports =
        devicesByPort(plan).stream().map(devices -> OpenedPort.of(devices, notices)).toList();
    try {
      List<String> problems = ports.stream().flatMap(port -> port.problem().stream()).toList();
      if (problems.size() == ports.size()) {
        ports.forEach(port -> study.log().write(port.source().address() + ": could not be opened"));
        throw new RefusedException(
            String.join("\n", problems) + "\nNo port could be opened, so nothing was recorded.");
      }
      PortRecording recording = begin(plan, ports);
      problems.forEach(
          problem ->
              notices.warn(problem + " Still trying; the other devices are being recorded."));
      return recording;
    } catch (IOException | RuntimeException fault) {
      for (OpenedPort port : ports) {
        port.abandon();
      }
      throw fault;
    }
  }

  private Collection<List<Device>> devicesByPort(RecordingPlan plan) {
    Map<String, List<Device>> byPort = new LinkedHashMap<>();
    for (Device device : plan.devices(study, plugins)) {
      device
          .port()
          .ifPresent(
              port ->
                  byPort
                      .computeIfAbsent(port.identity(), identity -> new ArrayList<>())
                      .add(device));
      if (device.port().isPresent() && device.binding().isEmpty()) {
        notices.warn(
            "%s: the driver %s is not loaded. Raw bytes will be kept, at %s, but not decoded."
                .formatted(device.name(), device.driverId(), device.line()));
      }
    }
    if (byPort.isEmpty()) {
      throw new RefusedException(
          "No device in study.toml has a port. Add one, as in port = \"/dev/ttyUSB0\"; 'concord ports' lists them.");
    }
    for (List<Device> sharing : byPort.values()) {
      boolean serial = sharing.get(0).port().orElseThrow() instanceof PortAddress.Serial;
      if (serial && sharing.stream().map(Device::line).distinct().count() > 1) {
        throw new RefusedException(
            "%s share a port but not its settings (%s). Give them the same baud rate, or ports of their own."
                .formatted(
                    OpenedPort.names(sharing),
                    sharing.stream()
                        .map(device -> device.line().toString())
                        .collect(joining(", "))));
      }
    }
    return byPort.values();
  }

  private PortRecording begin(RecordingPlan plan, List<OpenedPort> ports) throws IOException {
    Instant start = study.now();
    HostClock clock = new HostClock();
    Manifest manifest =
        plan.manifest(
            Manifest.newId(start),
            Manifest.Origin.LIVE,
            start,
            ports.stream().map(OpenedPort::source).toList());
    RecordingFolder folder = RecordingFolder.create(study, manifest.id());
    List<PortCapture> captures = new ArrayList<>();
    try {
      for (OpenedPort port : ports) {
        captures.add(new PortCapture(port, manifest, folder, clock, notices));
      }
      plan.keepProtocol(folder);
      folder.begin(manifest, state -> {}, List.of());
    } catch (IOException | RuntimeException fault) {
      try (folder) {
        folder.discardUnlessBegun();
      }
      throw fault;
    }
    captures.forEach(capture -> capture.claim(manifest.id(), study.folder()));
    return new PortRecording(manifest, folder, clock, captures);
  }
}

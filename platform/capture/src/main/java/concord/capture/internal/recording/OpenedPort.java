package concord.capture.internal.recording;

import static java.util.stream.Collectors.joining;

import concord.capture.internal.port.Link;
import concord.capture.internal.port.Port;
import concord.capture.internal.port.PortClaim;
import concord.common.internal.message.Notices;
import concord.study.internal.config.Device;
import concord.study.internal.config.PortAddress;
import concord.study.internal.event.Manifest;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/**
 * A port after the first attempt to connect, with the devices that share it.
 *
 * @param problem why the attempt failed
 */
record OpenedPort(List<Device> devices, Port port, Optional<Link> link, Optional<String> problem) {

  static OpenedPort of(List<Device> devices, Notices notices) {
    Device first = devices.get(0);
    PortAddress address = first.port().orElseThrow();
    Port port = Port.at(address, first.line(), notices);
    try {
      return new OpenedPort(devices, port, port.connect(), Optional.empty());
    } catch (IOException fault) {
      return new OpenedPort(
          devices,
          port,
          Optional.empty(),
          Optional.of(names(devices) + ": " + PortClaim.explain(address, fault) + "."));
    }
  }

  static String names(List<Device> devices) {
    return devices.stream().map(Device::name).collect(joining(" and "));
  }

  PortAddress address() {
    return devices.get(0).port().orElseThrow();
  }

  Manifest.Source source() {
    Device first = devices.get(0);
    PortAddress address = address();
    String line = address instanceof PortAddress.Serial ? first.line().toString() : null;
    return new Manifest.Source(
        address.toString(), line, null, devices.stream().map(Manifest.Setup::of).toList());
  }

  void abandon() throws IOException {
    try (port) {
      if (link.isPresent()) {
        link.get().close();
      }
    }
  }
}

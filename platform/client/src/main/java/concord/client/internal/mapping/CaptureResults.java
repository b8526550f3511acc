package concord.client.internal.mapping;

import concord.capture.internal.protocol.Protocol;
import concord.capture.internal.protocol.ProtocolRun;
import concord.capture.internal.protocol.Stage;
import concord.capture.internal.recording.DeviceSnapshot;
import concord.capture.internal.setup.Prober;
import concord.client.capture.DeviceStatus;
import concord.client.capture.ProtocolInfo;
import concord.client.capture.ProtocolStatus;
import concord.client.device.DetectedDevice;
import concord.client.device.DriverInfo;
import concord.study.internal.config.DeviceToml;
import concord.study.internal.config.PortAddress;
import concord.study.internal.plugin.InstalledDriver;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** Results about devices, protocols and running recordings. */
public final class CaptureResults {
  private CaptureResults() {}

  public static DeviceStatus status(DeviceSnapshot device) {
    return new DeviceStatus(
        device.device(),
        DeviceStatus.State.valueOf(device.state().name()),
        device.accepted(),
        device.rejected(),
        device.lostBytes(),
        device.simulated(),
        device.latest());
  }

  public static ProtocolStatus status(ProtocolRun.PhaseStatus status) {
    return new ProtocolStatus(
        step(status.stage()), status.number(), status.of(), status.left(), status.notices());
  }

  public static ProtocolInfo protocol(Protocol protocol) {
    return new ProtocolInfo(
        protocol.name(),
        protocol.title(),
        protocol.stages().stream().map(CaptureResults::step).toList(),
        protocol.text());
  }

  public static DriverInfo driver(InstalledDriver driver) {
    return new DriverInfo(
        driver.declaration(),
        driver.plugin().toString(),
        driver.driver().simulator().isPresent(),
        driver.driver().calibrator());
  }

  public static List<DetectedDevice> detected(Prober.Found found, PortAddress address) {
    OptionalInt baud =
        address instanceof PortAddress.Serial
            ? OptionalInt.of(found.line().baud())
            : OptionalInt.empty();
    return found.matches().stream()
        .map(
            match ->
                new DetectedDevice(
                    match.suggestedName(),
                    match.driver().id(),
                    baud,
                    match.settings(),
                    match.latest(),
                    match.simulated(),
                    match.complaint(),
                    DeviceToml.of(
                        match.suggestedName(),
                        match.driver().id(),
                        Optional.of(address.toString()),
                        baud,
                        match.settings())))
        .toList();
  }

  private static ProtocolInfo.Step step(Stage stage) {
    return new ProtocolInfo.Step(
        stage.name(),
        stage.instruction(),
        stage.ending(),
        stage.duration(),
        stage.awaitsOperator());
  }
}

package concord.client.internal.mapping;

import concord.api.Declaration;
import concord.capture.internal.inspecting.FileReading;
import concord.capture.internal.inspecting.FileSummary;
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
import concord.client.device.DriverSettings;
import concord.client.device.FileInfo;
import concord.study.internal.config.DeviceToml;
import concord.study.internal.config.PortAddress;
import concord.study.internal.journal.ClockKind;
import concord.study.internal.plugin.InstalledDriver;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;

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
                        new TreeMap<>(match.settings()))))
        .toList();
  }

  public static FileInfo file(FileReading reading, FileSummary summary) {
    Declaration driver = reading.driver().declaration();
    return new FileInfo(
        new DriverSettings(driver.id(), reading.settings()),
        driver.title(),
        summary.description(),
        Optional.of(ClockKind.iso(summary.firstTime())).filter(text -> !text.isEmpty()),
        summary.length(),
        summary.channels().stream()
            .map(
                values ->
                    new FileInfo.Series(
                        values.channel().name(),
                        values.channel().quantity().unit(),
                        values.isWaveform(),
                        values.count(),
                        values.good(),
                        values.first()))
            .toList(),
        summary.skipped(),
        summary.isSimulated(),
        summary.refusal(),
        DeviceToml.of(
            driver.role().id(),
            driver.id(),
            Optional.empty(),
            OptionalInt.empty(),
            reading.settings()));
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

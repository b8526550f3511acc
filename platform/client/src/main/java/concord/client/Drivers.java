package concord.client;

import static concord.client.internal.check.Arguments.requireNoNull;

import concord.capture.internal.decoding.FileDecoding;
import concord.capture.internal.inspecting.FileReading;
import concord.capture.internal.inspecting.FileRecogniser;
import concord.capture.internal.inspecting.FileSummary;
import concord.capture.internal.port.SerialPorts;
import concord.capture.internal.setup.Prober;
import concord.client.device.BundleInfo;
import concord.client.device.DecodeResult;
import concord.client.device.DetectedDevice;
import concord.client.device.DeviceFile;
import concord.client.device.DriverInfo;
import concord.client.device.DriverSettings;
import concord.client.device.FileInfo;
import concord.client.device.FilePreview;
import concord.client.device.PortInfo;
import concord.client.device.ProbeRequest;
import concord.client.device.SimulationRequest;
import concord.client.exchange.ExportFormat;
import concord.client.internal.host.PluginHost;
import concord.client.internal.mapping.CapturePlans;
import concord.client.internal.mapping.CaptureResults;
import concord.client.internal.runtime.Calls;
import concord.client.internal.runtime.FilePreviews;
import concord.client.internal.runtime.Installation;
import concord.common.internal.message.Notices;
import concord.common.internal.message.RefusedException;
import concord.exchange.internal.export.Exports;
import concord.exchange.internal.table.DecodedCsv;
import concord.study.internal.config.Binding;
import concord.study.internal.config.PortAddress;
import concord.study.internal.event.Tally;
import concord.study.internal.run.TallyCounter;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** The loaded plugins and their drivers, and what those can do without a study. */
public final class Drivers {
  private final Installation installation;
  private final PluginHost plugins;

  Drivers(Installation installation) {
    this.installation = installation;
    this.plugins = installation.plugins();
  }

  /** In the order of their ids. */
  public List<DriverInfo> list() {
    return Calls.call(() -> plugins.drivers().stream().map(CaptureResults::driver).toList());
  }

  public DriverInfo get(String id) {
    requireNoNull(id);
    return Calls.call(() -> CaptureResults.driver(plugins.driver(id)));
  }

  /** The built-in format, and then those of plugins. */
  public List<ExportFormat> exportFormats() {
    return Calls.call(
        () ->
            Exports.formats(plugins).stream()
                .map(exporter -> new ExportFormat(exporter.id(), exporter.title()))
                .toList());
  }

  /** Every jar of the plugin folders, whether or not it works. */
  public List<BundleInfo> bundles() {
    return Calls.call(
        () ->
            plugins.reports().stream()
                .map(report -> new BundleInfo(report.name(), report.title(), report.problems()))
                .toList());
  }

  /** Loads any jars that have been added to the plugin folders. */
  public void rescan() {
    Calls.run(Optional.empty(), plugins::rescanned);
  }

  /** The system's serial ports. Pseudo-terminals work too, but are not listed. */
  public List<PortInfo> ports() {
    return Calls.call(
        () ->
            SerialPorts.list().stream()
                .map(port -> new PortInfo(port.name(), port.description(), port.stableName()))
                .toList());
  }

  /**
   * Finds what is on a port. A board may have several sensors. If none is heard, the exception
   * gives the likely cause.
   */
  public List<DetectedDevice> probe(ProbeRequest request) {
    requireNoNull(request);
    return Calls.call(() -> probe(request, Path.of("."), plugins, installation.notices()));
  }

  /**
   * Finds the driver and the settings that read a file. Where it would have to guess, the exception
   * names the choice.
   */
  public DriverSettings recognise(DeviceFile file) {
    requireNoNull(file);
    return Calls.call(
        () -> {
          FileReading reading = readingOf(file);
          return new DriverSettings(reading.driver().id(), reading.settings());
        });
  }

  /** The same, and reads the whole file to tell what it holds. Nothing is stored. */
  public FileInfo inspect(DeviceFile file) {
    requireNoNull(file);
    return Calls.call(
        () -> {
          FileReading reading = readingOf(file);
          return CaptureResults.file(
              reading,
              FileSummary.asFarAsReadable(file.path(), reading.binding(), installation.notices()));
        });
  }

  /** The same, with the course of its values. */
  public FilePreview preview(DeviceFile file) {
    requireNoNull(file);
    return Calls.call(
        () -> {
          FileReading reading = readingOf(file);
          return FilePreviews.of(file.path(), reading, reading.binding());
        });
  }

  /** Decodes a file of a device's bytes, and writes its values as CSV. */
  public DecodeResult decode(DriverSettings driver, Path file, boolean withWaveforms, Writer csv) {
    requireNoNull(driver, file, withWaveforms, csv);
    return Calls.call(
        () -> {
          Binding binding = CapturePlans.binding(driver, plugins);
          try (DecodedCsv rows = new DecodedCsv(csv, withWaveforms)) {
            TallyCounter counter = FileDecoding.decode(file, binding, rows, installation.notices());
            Tally tally = counter.tally();
            rows.finish();
            return new DecodeResult(
                tally.accepted(),
                tally.rejected(),
                rows.replaced(),
                tally.simulated(),
                counter.description(),
                !withWaveforms && tally.samples() == 0 && counter.hasValues());
          } catch (RefusedException refusal) {
            throw new FileRecogniser(plugins).explain(refusal, file, binding);
          }
        });
  }

  /** A driver's simulator. */
  public DeviceSimulator simulator(DriverSettings driver, SimulationRequest request) {
    requireNoNull(driver, request);
    return Calls.call(
        () ->
            new DeviceSimulator(
                installation, List.of(CapturePlans.binding(driver, plugins)), request));
  }

  private FileReading readingOf(DeviceFile file) throws IOException {
    return new FileRecogniser(plugins)
        .only(file.path(), file.driver(), CapturePlans.flatten(file.settings()));
  }

  static List<DetectedDevice> probe(
      ProbeRequest request, Path base, PluginHost plugins, Notices notices) throws IOException {
    PortAddress address = CapturePlans.port(request.port(), base);
    return CaptureResults.detected(
        new Prober(plugins, notices)
            .probe(address, request.bauds(), request.timeout(), request.sending()),
        address);
  }
}

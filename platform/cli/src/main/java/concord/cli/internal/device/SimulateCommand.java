package concord.cli.internal.device;

import static concord.cli.internal.command.Options.ifGiven;

import concord.cli.internal.command.Action;
import concord.cli.internal.command.Environment;
import concord.cli.internal.command.SettingOptions;
import concord.cli.internal.command.UsageException;
import concord.client.DeviceSimulator;
import concord.client.common.Formats;
import concord.client.device.DriverSettings;
import concord.client.device.SimulationRequest;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "simulate",
    description = "Play a simulated device, in its wire format, to a port, a TCP client or a file.",
    footer = {
      "",
      "With no --port or --out, the bytes go to standard output. Simulators that have the same seed and run at the same time measure the same made-up subject."
    })
public final class SimulateCommand implements Action {

  @Option(
      names = "--driver",
      paramLabel = "ID",
      description = "The driver; 'concord plugins' lists them.")
  private @Nullable String driverId;

  @Mixin private SettingOptions settings = new SettingOptions();

  @Option(
      names = "--device",
      paramLabel = "NAME",
      split = ",",
      description =
          "In place of --driver: a device of study.toml, with its settings. Several are played as one board.")
  private List<String> devices = new ArrayList<>();

  @Option(
      names = "--level",
      paramLabel = "QUANTITY=VALUE",
      description = "Hold a quantity, as in ptcco2=38; may be repeated.")
  private Map<String, Double> levels = new LinkedHashMap<>();

  @Option(
      names = "--protocol",
      paramLabel = "NAME",
      description = "Follow a protocol, for its length. Phases that wait are given two minutes.")
  private @Nullable String protocol;

  @Option(
      names = "--port",
      paramLabel = "PORT",
      description =
          "A serial port, listen://:PORT to wait for a TCP client, or tcp://HOST:PORT to call one.")
  private @Nullable String port;

  @Option(
      names = "--baud",
      paramLabel = "RATE",
      description = "For a serial port; the driver's by default.")
  private @Nullable Integer baud;

  @Option(names = "--out", paramLabel = "FILE", description = "A new file, written at once.")
  private @Nullable Path file;

  @Option(
      names = "--duration",
      paramLabel = "TIME",
      description =
          "Such as 90s or 10m. By default ten minutes to a file, and until Ctrl-C to a port.")
  private @Nullable Duration duration;

  @Option(
      names = "--start",
      paramLabel = "DATE-TIME",
      description = "What the device's clock shows at first; the present by default.")
  private @Nullable LocalDateTime start;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Chooses the subject and the noise; 1 by default.")
  private long seed = 1;

  @Option(
      names = "--speed",
      paramLabel = "FACTOR",
      description = "How much faster than life to play to a port.")
  private double speed = 1;

  @Override
  public void run(Environment environment) throws IOException {
    if (port != null && file != null) {
      throw new UsageException("Give --port or --out, not both.");
    }
    DeviceSimulator simulator = simulator(request(environment), environment);
    if (port != null) {
      simulator.playTo(port, environment.stopSignal().listen());
      return;
    }
    Duration length =
        file == null ? simulator.writeTo(environment.rawOut()) : simulator.writeTo(file);
    environment
        .terminal()
        .info(
            "Wrote "
                + Formats.clock(length)
                + " of SIMULATED "
                + String.join(" and ", simulator.drivers())
                + " data"
                + (file == null ? "." : " to " + file + "."));
  }

  private SimulationRequest request(Environment environment) {
    SimulationRequest request =
        SimulationRequest.defaults()
            .withSeed(seed)
            .withSpeed(speed)
            .withStudyFolder(environment.studyFolder());
    for (Map.Entry<String, Double> level : levels.entrySet()) {
      request = request.withLevel(level.getKey(), level.getValue());
    }
    request = ifGiven(request, protocol, SimulationRequest::withProtocol);
    request = ifGiven(request, duration, SimulationRequest::withDuration);
    request = ifGiven(request, start, SimulationRequest::withStart);
    return ifGiven(request, baud, SimulationRequest::withBaud);
  }

  private DeviceSimulator simulator(SimulationRequest request, Environment environment) {
    if ((driverId == null) == devices.isEmpty()
        || (driverId == null && !settings.given().isEmpty())) {
      throw new UsageException("Give either --driver ID with any --set, or --device NAME.");
    }
    return driverId != null
        ? environment
            .concord()
            .drivers()
            .simulator(new DriverSettings(driverId, settings.given()), request)
        : environment.study().devices().simulator(devices, request);
  }
}

package concord.cli.internal.device;

import static concord.cli.internal.command.Options.ifGiven;

import concord.cli.internal.command.Action;
import concord.cli.internal.command.Environment;
import concord.cli.internal.command.SettingOptions;
import concord.cli.internal.command.UsageException;
import concord.cli.internal.help.Examples;
import concord.cli.internal.help.HelpGroup;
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
    description = "Play a simulated device to a port or a file.",
    footer =
        "Without --port or --out, the bytes go to standard output. Simulators with the same seed that run at the same time measure the same made-up subject.")
@Examples({"concord simulate --driver masimo --duration 2m --out rad8.txt"})
public final class SimulateCommand implements Action {

  @Option(
      names = "--driver",
      paramLabel = "ID",
      description = "Simulate this driver's device. 'concord plugins' lists the drivers.")
  private @Nullable String driverId;

  @Mixin private SettingOptions settings = new SettingOptions();

  @Option(
      names = "--device",
      paramLabel = "NAME",
      split = ",",
      description =
          "Simulate this device of study.toml, with its settings. Several are played as one board.")
  private List<String> devices = new ArrayList<>();

  @HelpGroup("The simulated subject")
  @Option(
      names = "--level",
      paramLabel = "QUANTITY=VALUE",
      description = "Hold a quantity at a value, as in ptcco2=38. May be repeated.")
  private Map<String, Double> levels = new LinkedHashMap<>();

  @HelpGroup("The simulated subject")
  @Option(
      names = "--protocol",
      paramLabel = "NAME",
      description = "Follow this protocol to its end. A phase that waits lasts two minutes.")
  private @Nullable String protocol;

  @HelpGroup("Output")
  @Option(
      names = "--port",
      paramLabel = "PORT",
      description = "Send to a serial port, to listen://:PORT or to tcp://HOST:PORT.")
  private @Nullable String port;

  @HelpGroup("Output")
  @Option(
      names = "--baud",
      paramLabel = "RATE",
      description = "The serial port's baud rate (default: the driver's).")
  private @Nullable Integer baud;

  @HelpGroup("Output")
  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Write to this new file, as fast as possible.")
  private @Nullable Path file;

  @HelpGroup("Output")
  @Option(
      names = "--duration",
      paramLabel = "TIME",
      description =
          "Play for this long, such as 90s (default: 10m to a file, and until Ctrl-C to a port).")
  private @Nullable Duration duration;

  @HelpGroup("Output")
  @Option(
      names = "--start",
      paramLabel = "DATE-TIME",
      description = "Start the device's clock at this time (default: now).")
  private @Nullable LocalDateTime start;

  @HelpGroup("The simulated subject")
  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Choose another subject and other noise (default: 1).")
  private long seed = 1;

  @HelpGroup("Output")
  @Option(
      names = "--speed",
      paramLabel = "FACTOR",
      description = "Play to a port this many times faster than real time.")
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

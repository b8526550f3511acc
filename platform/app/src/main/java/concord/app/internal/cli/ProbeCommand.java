package concord.app.internal.cli;

import concord.capture.internal.port.Port;
import concord.capture.internal.setup.Prober;
import concord.study.internal.config.DeviceToml;
import concord.study.internal.config.PortAddress;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "probe",
    description =
        "Find a port's baud rate and driver by listening, and print the lines for study.toml.")
final class ProbeCommand implements Action {
  @Parameters(
      paramLabel = "PORT",
      description = "A serial port, tcp://HOST:PORT or listen://:PORT.")
  private String port;

  @Option(names = "--baud", paramLabel = "RATE", split = ",", description = "Try only these rates.")
  private List<Integer> bauds = new ArrayList<>();

  @Option(
      names = "--wait",
      paramLabel = "TIME",
      description = "How long to listen at each rate; 6s by default.")
  private Duration timeout = Duration.ofSeconds(6);

  @Override
  public void run(Environment environment) throws IOException {
    if (bauds.stream().anyMatch(baud -> baud <= 0)) {
      throw new WrongUsage("--baud must be above 0.");
    }
    PortAddress address = Converters.port(port);
    boolean serial = address instanceof PortAddress.Serial;
    Prober.Found found =
        new Prober(environment.plugins(), environment.terminal())
            .probe(
                address.toString(),
                line -> Port.at(address, line),
                serial && bauds.isEmpty()
                    ? Prober.DEFAULT_BAUDS
                    : serial ? bauds : Prober.DEFAULT_BAUDS.subList(0, 1),
                timeout);
    for (Prober.Match match : found.matches()) {
      environment
          .terminal()
          .info(
              "Heard "
                  + (match.simulated() ? "a SIMULATED device" : "a device")
                  + " that the driver "
                  + match.driver().id()
                  + " reads"
                  + (match.latest().isEmpty() ? "." : ": " + StatusLines.values(match.latest())));
      match
          .complaint()
          .ifPresent(
              complaint ->
                  environment.terminal().warn("It needs more settings: " + complaint + "."));
      environment.println(
          DeviceToml.of(
              match.suggestedName(),
              match.driver().id(),
              Optional.of(address.toString()),
              serial ? OptionalInt.of(found.line().baud()) : OptionalInt.empty(),
              match.settings()));
    }
  }
}

package concord.cli.internal.device;

import static concord.cli.internal.command.Options.ifGiven;

import concord.cli.internal.command.Action;
import concord.cli.internal.command.Environment;
import concord.cli.internal.command.SampleText;
import concord.cli.internal.help.Examples;
import concord.cli.internal.terminal.Terminal;
import concord.client.device.DetectedDevice;
import concord.client.device.ProbeRequest;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "probe",
    description = "Find out which device is on a port, and at which baud rate.",
    footer = "It prints the lines to put in study.toml.")
@Examples({
  "# Probe a simulated monitor. For a real one, give its port, such as COM3.",
  "concord simulate --driver masimo --port tcp://127.0.0.1:7101 --duration 30s &",
  "concord probe listen://:7101 --wait 20s"
})
public final class ProbeCommand implements Action {
  @Parameters(
      paramLabel = "PORT",
      description = "A serial port, tcp://HOST:PORT, udp://HOST:PORT or listen://:PORT.")
  private String port;

  @Option(
      names = "--baud",
      paramLabel = "RATE",
      split = ",",
      description = "Try only these baud rates.")
  private List<Integer> bauds = new ArrayList<>();

  @Option(
      names = "--wait",
      paramLabel = "TIME",
      description = "Listen this long at each rate (default: 6s).")
  private @Nullable Duration timeout;

  @Option(
      names = "--send",
      description =
          "If nothing is heard, send each driver's requests. IntelliVue, GE and Sentec monitors need this.")
  private boolean send;

  @Override
  public void run(Environment environment) throws IOException {
    ProbeRequest request =
        ifGiven(
            ProbeRequest.of(port).withBauds(bauds).withSending(send),
            timeout,
            ProbeRequest::withTimeout);
    Terminal terminal = environment.terminal();
    for (DetectedDevice device : environment.concord().drivers().probe(request)) {
      terminal.info(
          "Heard "
              + (device.simulated() ? "a SIMULATED device" : "a device")
              + " that the driver "
              + device.driver()
              + " reads"
              + (device.latest().isEmpty() ? "." : ": " + SampleText.of(device.latest())));
      device
          .missingSettings()
          .ifPresent(missing -> terminal.warning("It needs more settings: " + missing + "."));
      environment.println(device.toml());
    }
  }
}

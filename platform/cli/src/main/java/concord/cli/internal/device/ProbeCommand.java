package concord.cli.internal.device;

import static concord.cli.internal.command.Options.ifGiven;

import concord.cli.internal.command.Action;
import concord.cli.internal.command.Environment;
import concord.cli.internal.command.SampleText;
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
    description =
        "Find a port's baud rate and driver by listening, and print the lines for study.toml.")
public final class ProbeCommand implements Action {
  @Parameters(
      paramLabel = "PORT",
      description = "A serial port, tcp://HOST:PORT, udp://HOST:PORT or listen://:PORT.")
  private String port;

  @Option(names = "--baud", paramLabel = "RATE", split = ",", description = "Try only these rates.")
  private List<Integer> bauds = new ArrayList<>();

  @Option(
      names = "--wait",
      paramLabel = "TIME",
      description = "How long to listen at each rate; 6s by default.")
  private @Nullable Duration timeout;

  @Option(
      names = "--send",
      description =
          "If listening finds nothing, send each driver's requests, as an IntelliVue, GE or Sentec monitor needs.")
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

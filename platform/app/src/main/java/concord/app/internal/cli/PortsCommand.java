package concord.app.internal.cli;

import concord.capture.internal.port.SerialPorts;
import java.io.IOException;
import picocli.CommandLine.Command;

@Command(name = "ports", description = "List the serial ports.")
final class PortsCommand implements Action {

  @Override
  public void run(Environment environment) throws IOException {
    TextTable table = new TextTable("lll");
    SerialPorts.list()
        .forEach(port -> table.row(port.name(), port.description(), port.stableName()));
    if (table.lines().isEmpty()) {
      environment
          .terminal()
          .info(
              "No serial port was found. Check the cable and its adapter's driver. Pseudo-terminals are not listed, but work.");
    }
    for (String line : table.lines()) {
      environment.println(line);
    }
  }
}

package concord.cli.internal.device;

import concord.cli.internal.command.Action;
import concord.cli.internal.command.Environment;
import concord.cli.internal.command.TextTable;
import concord.cli.internal.help.Examples;
import java.io.IOException;
import picocli.CommandLine.Command;

@Command(name = "ports", description = "List this machine's serial ports.")
@Examples({"concord ports"})
public final class PortsCommand implements Action {

  @Override
  public void run(Environment environment) throws IOException {
    TextTable table = new TextTable("lll");
    environment
        .concord()
        .drivers()
        .ports()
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

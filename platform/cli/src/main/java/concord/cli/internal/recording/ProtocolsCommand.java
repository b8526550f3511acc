package concord.cli.internal.recording;

import concord.cli.internal.command.Action;
import concord.cli.internal.command.Environment;
import concord.cli.internal.command.TextTable;
import concord.cli.internal.help.Examples;
import concord.client.Protocols;
import concord.client.capture.ProtocolInfo;
import concord.client.common.ConcordException;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "protocols", description = "List the protocols, or show the phases of one.")
@Examples({
  "concord protocols desaturation",
  "# Begin one of your own from a copy.",
  "concord protocols breath-hold --toml > protocols/mine.toml"
})
public final class ProtocolsCommand implements Action {
  @Parameters(arity = "0..1", paramLabel = "NAME", description = "A protocol's name, or its file.")
  private @Nullable String name;

  @Option(names = "--toml", description = "Print the protocol's file.")
  private boolean toml;

  @Override
  public void run(Environment environment) throws IOException {
    Protocols protocols = environment.concord().protocols(environment.studyFolder());
    if (name == null) {
      TextTable table = new TextTable("ll");
      for (String known : protocols.names()) {
        try {
          table.row(known, protocols.get(known).title());
        } catch (ConcordException faulty) {
          table.row(known, "FAULTY: " + faulty.getMessage());
        }
      }
      table.print(environment);
      return;
    }
    ProtocolInfo protocol = protocols.get(name);
    if (toml) {
      environment.println(protocol.toml().stripTrailing());
      return;
    }
    environment.println(protocol.title());
    TextTable table = new TextTable("lll");
    protocol
        .phases()
        .forEach(phase -> table.row(phase.name(), phase.ending(), phase.instruction()));
    table.print(environment);
  }
}

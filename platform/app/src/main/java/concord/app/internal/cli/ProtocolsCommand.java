package concord.app.internal.cli;

import concord.capture.internal.protocol.Protocol;
import concord.common.internal.message.RefusedException;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "protocols",
    description = "List the protocols, or check one and show its phases.",
    footer = {"", "To make your own: concord protocols NAME --toml > protocols/mine.toml"})
final class ProtocolsCommand implements Action {
  @Parameters(arity = "0..1", paramLabel = "NAME", description = "A protocol, or its file.")
  private @Nullable String name;

  @Option(names = "--toml", description = "Print its file.")
  private boolean toml;

  @Override
  public void run(Environment environment) throws IOException {
    Path study = environment.studyFolder();
    if (name == null) {
      TextTable table = new TextTable("ll");
      for (String known : Protocol.names(study)) {
        try {
          table.row(known, Protocol.named(known, study).title());
        } catch (RefusedException faulty) {
          table.row(known, "FAULTY: " + faulty.getMessage());
        }
      }
      table.print(environment);
      return;
    }
    Protocol protocol = Protocol.named(name, study);
    if (toml) {
      environment.println(protocol.text().stripTrailing());
      return;
    }
    environment.println(protocol.title());
    TextTable table = new TextTable("lll");
    protocol
        .stages()
        .forEach(stage -> table.row(stage.name(), stage.ending(), stage.instruction()));
    table.print(environment);
  }
}

package concord.cli.internal.people;

import concord.cli.internal.command.Action;
import concord.cli.internal.command.Environment;
import concord.client.Subjects;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "withdraw",
    description =
        "Note that a subject has left the study. It stops their recording, and keeps them out of exports and pushes.")
public final class WithdrawCommand implements Action {
  @Parameters(paramLabel = "CODE", description = "An enrolled subject.")
  private String code;

  @Option(names = "--reason", paramLabel = "TEXT", description = "If they gave one; they need not.")
  private @Nullable String reason;

  @Override
  public void run(Environment environment) throws IOException {
    Subjects subjects = environment.study().subjects();
    boolean analysed =
        (reason == null ? subjects.withdraw(code) : subjects.withdraw(code, reason)).analysed();
    environment.println(
        code
            + " has withdrawn. Nothing is deleted; their earlier data "
            + (analysed ? "stays in" : "is left out of")
            + " analyses, and is no longer exported or pushed.");
  }
}

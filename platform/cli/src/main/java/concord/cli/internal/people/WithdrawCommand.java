package concord.cli.internal.people;

import concord.cli.internal.command.Action;
import concord.cli.internal.command.Environment;
import concord.cli.internal.help.Examples;
import concord.client.Subjects;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "withdraw",
    description = "Enter that a subject has left the study.",
    footer =
        "This stops their recording, and keeps them out of exports and pushes. Nothing is deleted.")
@Examples({"concord withdraw SIM12"})
public final class WithdrawCommand implements Action {
  @Parameters(paramLabel = "CODE", description = "An enrolled subject.")
  private String code;

  @Option(names = "--reason", paramLabel = "TEXT", description = "Their reason, if they gave one.")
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

package concord.app.internal.cli;

import concord.study.internal.subject.SubjectService;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "withdraw",
    description =
        "Note that a subject has left the study. It stops their recording, and keeps them out of exports and pushes.")
final class WithdrawCommand implements Action {
  @Parameters(paramLabel = "CODE", description = "An enrolled subject.")
  private String code;

  @Option(names = "--reason", paramLabel = "TEXT", description = "If they gave one; they need not.")
  private @Nullable String reason;

  @Override
  public void run(Environment environment) throws IOException {
    boolean analysed =
        new SubjectService(environment.study()).withdraw(code, Optional.ofNullable(reason));
    environment.println(
        code
            + " has withdrawn. Nothing is deleted; their earlier data "
            + (analysed ? "stays in" : "is left out of")
            + " analyses, and is no longer exported or pushed.");
  }
}

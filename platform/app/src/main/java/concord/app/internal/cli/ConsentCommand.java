package concord.app.internal.cli;

import concord.core.internal.study.Study;
import concord.core.internal.study.Subjects;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "consent",
    description = "Renew a subject's consent, as on a new form.",
    sortOptions = false)
final class ConsentCommand implements Action {
  @Parameters(paramLabel = "CODE", description = "An enrolled subject.")
  private String code;

  @Mixin private ConsentOptions consent = new ConsentOptions();

  @Option(
      names = "--reason",
      paramLabel = "TEXT",
      description = "Why; needed for a subject who had withdrawn.")
  private @Nullable String reason;

  @Override
  public void run(Environment environment) throws IOException {
    consent.check();
    Study study = environment.study();
    new Subjects(study).consent(code, consent.in(study), Optional.ofNullable(reason));
    environment.println(code + ": " + study.state().subject(code).standing() + ".");
  }
}

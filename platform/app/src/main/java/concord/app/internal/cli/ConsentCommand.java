package concord.app.internal.cli;

import concord.study.internal.folder.StudyFolder;
import concord.study.internal.subject.SubjectService;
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
    StudyFolder study = environment.study();
    new SubjectService(study).consent(code, consent.in(study), Optional.ofNullable(reason));
    environment.println(code + ": " + study.state().subject(code).standing() + ".");
  }
}

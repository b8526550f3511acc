package concord.cli.internal.people;

import concord.cli.internal.command.Action;
import concord.cli.internal.command.Environment;
import concord.cli.internal.help.Examples;
import concord.client.Subjects;
import concord.client.people.ConsentRequest;
import concord.client.people.SubjectInfo;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "consent",
    description = "Enter a subject's new consent, as when the form has changed.")
@Examples({"concord consent SIM1 --consent \"Form v2\""})
public final class ConsentCommand implements Action {
  @Parameters(paramLabel = "CODE", description = "An enrolled subject.")
  private String code;

  @Mixin private ConsentOptions consent = new ConsentOptions();

  @Option(
      names = "--reason",
      paramLabel = "TEXT",
      description = "The reason, which is needed for a subject who had withdrawn.")
  private @Nullable String reason;

  @Override
  public void run(Environment environment) throws IOException {
    ConsentRequest renewed = consent.request();
    Subjects subjects = environment.study().subjects();
    SubjectInfo subject =
        reason == null
            ? subjects.renewConsent(code, renewed)
            : subjects.renewConsent(code, renewed, reason);
    environment.println(code + ": " + subject.status() + ".");
  }
}

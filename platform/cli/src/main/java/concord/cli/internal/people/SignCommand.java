package concord.cli.internal.people;

import concord.cli.internal.command.Action;
import concord.cli.internal.command.Environment;
import concord.cli.internal.command.RecordingOptions;
import concord.cli.internal.help.Examples;
import concord.client.Study;
import concord.client.people.Permission;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "sign",
    description = "Sign a recording with your account.",
    footer = "If the recording is changed later, the signature is shown as superseded.")
@Examples({
  "concord user add pi --role investigator --full-name \"Your Name\"",
  "concord sign --subject SIM1 --meaning reviewed --user pi"
})
public final class SignCommand implements Action {
  @Parameters(
      arity = "0..1",
      paramLabel = "RECORDING",
      description = "Another way to give --recording.")
  private @Nullable String id;

  @Mixin private RecordingOptions which = new RecordingOptions();

  @Option(
      names = "--meaning",
      required = true,
      paramLabel = "TEXT",
      description = "What your signature means, such as recorded, reviewed or approved.")
  private String meaning;

  @Override
  public void run(Environment environment) throws IOException {
    Study study = environment.study();
    String recording = which.in(study, Optional.ofNullable(id)).id();
    study.require(Permission.SIGN);
    environment.println(
        recording
            + ": "
            + study
                .recordings()
                .annotate(recording)
                .sign(meaning, study.user().name(), environment.password())
            + ".");
  }
}

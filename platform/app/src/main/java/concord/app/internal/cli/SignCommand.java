package concord.app.internal.cli;

import concord.study.internal.audit.SignatureService;
import concord.study.internal.event.Custody;
import concord.study.internal.folder.StudyFolder;
import concord.study.internal.state.Recording;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "sign",
    description =
        "Put your name to a recording as it stands. A later change shows the signature as superseded.")
final class SignCommand implements Action {
  @Parameters(arity = "0..1", paramLabel = "RECORDING", description = "The same as --recording.")
  private @Nullable String id;

  @Mixin private RecordingOptions which = new RecordingOptions();

  @Option(
      names = "--meaning",
      required = true,
      paramLabel = "TEXT",
      description = "What you attest, such as recorded, reviewed or approved.")
  private String meaning;

  @Override
  public void run(Environment environment) throws IOException {
    StudyFolder study = environment.study();
    Recording signed =
        new SignatureService(study).sign(which.in(study, Optional.ofNullable(id)).id(), meaning);
    List<Custody.Signature> all = signed.custody().signatures();
    environment.println(
        signed.id() + ": " + all.get(all.size() - 1).describe(study.config().zone()) + ".");
  }
}

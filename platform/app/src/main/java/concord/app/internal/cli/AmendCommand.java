package concord.app.internal.cli;

import concord.common.internal.text.UserText;
import concord.study.internal.config.Approval;
import concord.study.internal.folder.StudyFolder;
import concord.study.internal.subject.SubjectService;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "amend",
    description =
        "Enter a change of study.toml, or of a subject's attributes, in the ledger with its reason.",
    footer = {
      "",
      "A change also enters by itself before the next recording, but one of [irb] only from an investigator."
    })
final class AmendCommand implements Action {
  @Option(
      names = "--reason",
      required = true,
      paramLabel = "TEXT",
      description = "Such as \"continuing review\".")
  private String reason;

  @Option(names = "--subject", paramLabel = "CODE", description = "Whose attributes change.")
  private @Nullable String subject;

  @Option(
      names = "--attr",
      paramLabel = "KEY=VALUE",
      description = "With --subject; may be repeated. An empty value removes it.")
  private Map<String, String> attributes = new LinkedHashMap<>();

  @Override
  public void run(Environment environment) throws IOException {
    if ((subject == null) != attributes.isEmpty()) {
      throw new WrongUsage("--subject and --attr go together.");
    }
    StudyFolder study = environment.study();
    if (subject != null) {
      new SubjectService(study).describe(subject, attributes, reason);
      environment.println(
          subject + " now has " + study.state().subject(subject).attributes() + ".");
      return;
    }
    UserText.check(reason, "A reason");
    environment.println(
        study.enterConfiguration(Optional.of(reason))
            ? "study.toml has been entered in the ledger."
            : "The ledger already has study.toml as it is.");
    Optional<Approval> approval = study.state().authority().approval();
    if (approval.isPresent()) {
      environment.println(approval.get().describe() + ".");
    }
  }
}

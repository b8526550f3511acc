package concord.cli.internal.people;

import concord.cli.internal.command.Action;
import concord.cli.internal.command.Environment;
import concord.cli.internal.command.UsageException;
import concord.client.Study;
import concord.client.people.ApprovalInfo;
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
      "It shows what has changed. Other changes also enter by themselves before the next recording, but one of [irb] only by this command, from an investigator."
    })
public final class AmendCommand implements Action {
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
      throw new UsageException("--subject and --attr go together.");
    }
    Study study = environment.study();
    if (subject != null) {
      environment.println(
          subject
              + " now has "
              + study.subjects().setAttributes(subject, attributes, reason).attributes()
              + ".");
      return;
    }
    environment.println(
        study.amend(reason)
            ? "study.toml has been entered in the ledger."
            : "The ledger already has study.toml as it is.");
    Optional<ApprovalInfo> approval = study.approval();
    if (approval.isPresent()) {
      environment.println(approval.get().description() + ".");
    }
  }
}

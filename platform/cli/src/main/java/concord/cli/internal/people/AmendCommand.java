package concord.cli.internal.people;

import concord.cli.internal.command.Action;
import concord.cli.internal.command.Environment;
import concord.cli.internal.command.UsageException;
import concord.cli.internal.help.Examples;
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
    description = "Enter a change of study.toml, or of a subject's attributes.",
    footer =
        "It shows what has changed. A change of [irb] must be entered with this command, by an investigator. Other changes of study.toml are entered before the next recording.")
@Examples({"concord amend --subject SIM1 --attr age=28 --reason \"typing error\""})
public final class AmendCommand implements Action {
  @Option(
      names = "--reason",
      required = true,
      paramLabel = "TEXT",
      description = "The reason, such as \"continuing review\".")
  private String reason;

  @Option(
      names = "--subject",
      paramLabel = "CODE",
      description = "The subject whose attributes change.")
  private @Nullable String subject;

  @Option(
      names = "--attr",
      paramLabel = "KEY=VALUE",
      description =
          "With --subject, the attribute's new value. An empty value removes it. May be repeated.")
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
            : "study.toml has not changed since it was last entered.");
    Optional<ApprovalInfo> approval = study.approval();
    if (approval.isPresent()) {
      environment.println(approval.get().description() + ".");
    }
  }
}

package concord.cli.internal.people;

import concord.cli.internal.command.Action;
import concord.cli.internal.command.Environment;
import concord.cli.internal.help.Examples;
import concord.client.Retention;
import concord.client.common.ConcordException;
import concord.client.people.ErasureRequest;
import concord.client.people.ErasureResult;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "erase",
    description = "Remove a subject's data for good, from the study and its backup.")
@Examples({
  "# Leave --yes out to see what would be removed.",
  "concord erase --subject SIM12 --reason \"at their request\" --yes"
})
public final class EraseCommand implements Action {
  @Option(
      names = "--subject",
      required = true,
      paramLabel = "CODE",
      description = "The subject whose data to remove.")
  private String subject;

  @Option(
      names = "--reason",
      required = true,
      paramLabel = "TEXT",
      description = "The reason, for the audit trail. Never include a name.")
  private String reason;

  @Option(
      names = "--names-only",
      description =
          "Remove only the raw files that may hold names, such as an analyser's. All values stay.")
  private boolean namesOnly;

  @Option(
      names = "--device",
      paramLabel = "NAME",
      split = ",",
      description = "Remove only these devices' raw files. All values stay.")
  private List<String> devices = new ArrayList<>();

  @Option(
      names = "--yes",
      description = "Really remove it. Without this, you only see what would be removed.")
  private boolean yes;

  @Override
  public void run(Environment environment) throws IOException {
    Retention retention = environment.study().retention();
    ErasureRequest request =
        ErasureRequest.of(subject, reason).withNamesOnly(namesOnly).withRawBytesOf(devices);
    if (!yes) {
      ErasureResult planned = retention.previewErasure(request);
      throw new ConcordException(
          "Nothing was erased. "
              + (planned.removed().isEmpty()
                  ? "The ledger lists nothing more to remove; --yes completes an erasure that was interrupted."
                  : "With --yes this removes, for good:\n  "
                      + String.join("\n  ", planned.removed())));
    }
    ErasureResult result = retention.erase(request);
    print(
        environment,
        "Erased, of " + subject + ":",
        result.removed(),
        "Nothing more of " + subject + " was left to erase.");
    print(environment, "What remains in the study:", result.remaining(), "");
    print(
        environment,
        "Copies may remain in these, which Concord does not remove:",
        result.copies(),
        "Concord knows of no copies elsewhere.");
  }

  private static void print(
      Environment environment, String heading, List<String> items, String whenEmpty)
      throws IOException {
    environment.println(
        items.isEmpty() ? whenEmpty : heading + "\n  " + String.join("\n  ", items));
  }
}

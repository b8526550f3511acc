package concord.cli.internal.exchange;

import concord.cli.internal.command.Action;
import concord.cli.internal.command.Environment;
import concord.cli.internal.help.Examples;
import concord.client.Exchange;
import concord.client.common.Formats;
import concord.client.exchange.MergeRequest;
import concord.client.exchange.MergeResult;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "merge",
    description = "Check other sites' archives, and add them to this study.",
    footer = "It is safe to merge the same archive again.")
@Examples({
  "concord archive ../site-a.zip",
  "concord init ../pooled",
  "concord merge ../site-a.zip --study ../pooled"
})
public final class MergeCommand implements Action {
  @Parameters(
      arity = "1..*",
      paramLabel = "ARCHIVE",
      description = "Files that 'concord archive' wrote.")
  private List<Path> archives = new ArrayList<>();

  @Option(
      names = ArchiveCommand.PASSPHRASE,
      paramLabel = "FILE",
      description = "Read the passphrase from FILE instead of prompting.")
  private @Nullable Path passphrase;

  @Option(
      names = "--limit",
      paramLabel = "GIB",
      description = "Refuse an archive that unpacks to more than this (default: 64).")
  private @Nullable Double limit;

  @Override
  public void run(Environment environment) throws IOException {
    List<MergeRequest> requests =
        archives.stream().map(archive -> request(archive, environment)).toList();
    Exchange exchange = environment.study().exchange();
    for (MergeRequest request : requests) {
      MergeResult result = exchange.merge(request);
      environment.println(
          result.changed()
              ? "Merged '%s': %s and %s are new."
                  .formatted(
                      result.title(),
                      Formats.count(result.newSubjects(), "subject"),
                      Formats.count(result.newRecordings(), "recording"))
              : "All of " + request.archive() + " is already here.");
    }
  }

  private MergeRequest request(Path archive, Environment environment) {
    MergeRequest request =
        MergeRequest.of(archive)
            .withPassphrase(
                () ->
                    environment
                        .secrets()
                        .existing(
                            passphrase, "The passphrase of " + archive, ArchiveCommand.PASSPHRASE));
    return limit == null ? request : request.withMaxBytes((long) Math.ceil(limit * (1 << 30)));
  }
}

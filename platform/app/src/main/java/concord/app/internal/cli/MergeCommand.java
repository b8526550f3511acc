package concord.app.internal.cli;

import concord.common.internal.text.Format;
import concord.study.internal.archive.Merger;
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
    description = "Verify other sites' archives and bring them into this study. Safe to repeat.")
final class MergeCommand implements Action {
  @Parameters(
      arity = "1..*",
      paramLabel = "ARCHIVE",
      description = "Files that 'concord archive' wrote.")
  private List<Path> archives = new ArrayList<>();

  @Option(
      names = ArchiveCommand.PASSPHRASE,
      paramLabel = "FILE",
      description = "Holds the passphrase, which is otherwise asked for.")
  private @Nullable Path passphrase;

  @Option(
      names = "--limit",
      paramLabel = "GIB",
      description = "The most to which an archive may unpack; 64 GiB by default.")
  private @Nullable Double limit;

  @Override
  public void run(Environment environment) throws IOException {
    if (limit != null && !(limit > 0)) {
      throw new WrongUsage("--limit is a number of GiB above 0.");
    }
    Merger merger = new Merger(environment.study(), environment.terminal());
    for (Path archive : archives) {
      Merger.Result result =
          merger.merge(
              archive,
              () ->
                  environment
                      .secrets()
                      .existing(
                          passphrase, "The passphrase of " + archive, ArchiveCommand.PASSPHRASE),
              limit == null ? Merger.DEFAULT_LIMIT_BYTES : (long) (limit * (1 << 30)));
      environment.println(
          result.changed()
              ? "Merged '%s': %s and %s are new."
                  .formatted(
                      result.title(),
                      Format.count(result.subjects(), "subject"),
                      Format.count(result.recordings(), "recording"))
              : "All of " + archive + " is already here.");
    }
  }
}

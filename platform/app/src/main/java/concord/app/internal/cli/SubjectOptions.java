package concord.app.internal.cli;

import concord.study.internal.event.Manifest;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Who a recording is of. */
final class SubjectOptions {
  @Option(names = "--subject", paramLabel = "CODE", description = "An enrolled subject.")
  private @Nullable String subject;

  @Option(names = "--bench", description = "In place of a subject, for work in a gas chamber.")
  private boolean bench;

  String code() {
    if (bench == (subject != null) || Manifest.BENCH.equals(subject)) {
      throw new WrongUsage("Give either --subject CODE or --bench.");
    }
    return Objects.toString(subject, Manifest.BENCH);
  }
}

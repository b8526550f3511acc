package concord.cli.internal.recording;

import concord.cli.internal.command.UsageException;
import concord.cli.internal.help.HelpGroup;
import concord.client.capture.RecordingRequest;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Who a recording is of. */
@HelpGroup("Subject")
final class SubjectOptions {
  @Option(
      names = "--subject",
      paramLabel = "CODE",
      description = "The code of an enrolled subject.")
  private @Nullable String subject;

  @Option(names = "--bench", description = "Use no subject, for work in a gas chamber.")
  private boolean bench;

  boolean isGiven() {
    return bench || subject != null;
  }

  String code() {
    if (bench == (subject != null) || RecordingRequest.BENCH.equals(subject)) {
      throw new UsageException("Give either --subject CODE or --bench.");
    }
    return Objects.toString(subject, RecordingRequest.BENCH);
  }
}

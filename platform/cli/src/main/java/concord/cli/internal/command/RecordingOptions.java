package concord.cli.internal.command;

import concord.client.Study;
import concord.client.recording.RecordingInfo;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Which recording a command is about. */
public final class RecordingOptions {
  @Option(
      names = "--recording",
      paramLabel = "ID",
      description =
          "An id from 'concord status', or its last few characters. Not needed where only one fits.")
  private @Nullable String recording;

  @Option(names = "--subject", paramLabel = "CODE", description = "This subject's recording.")
  private @Nullable String subject;

  public RecordingInfo in(Study study) {
    return in(study, Optional.empty());
  }

  /** {@code named} stands for --recording. */
  public RecordingInfo in(Study study, Optional<String> named) {
    return study
        .recordings()
        .choose(named.or(() -> Optional.ofNullable(recording)), Optional.ofNullable(subject));
  }
}

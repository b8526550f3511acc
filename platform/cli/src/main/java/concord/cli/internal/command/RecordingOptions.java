package concord.cli.internal.command;

import concord.cli.internal.help.HelpGroup;
import concord.client.Study;
import concord.client.recording.RecordingInfo;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Which recording a command is about. */
@HelpGroup("Which recording")
public final class RecordingOptions {
  @Option(
      names = "--recording",
      paramLabel = "ID",
      description = "The recording's id from 'concord status', or its last few characters.")
  private @Nullable String recording;

  @Option(
      names = "--subject",
      paramLabel = "CODE",
      description =
          "The subject, if they have only one recording. Neither option is needed if the study has only one.")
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

package concord.app.internal.cli;

import concord.study.internal.folder.StudyFolder;
import concord.study.internal.state.Recording;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Which recording a command is about. */
final class RecordingOptions {
  @Option(
      names = "--recording",
      paramLabel = "ID",
      description =
          "An id from 'concord status', or its last few characters. Not needed where only one fits.")
  private @Nullable String recording;

  @Option(names = "--subject", paramLabel = "CODE", description = "This subject's recording.")
  private @Nullable String subject;

  Recording in(StudyFolder study) throws IOException {
    return in(study, Optional.empty());
  }

  /** {@code named} stands for --recording. */
  Recording in(StudyFolder study, Optional<String> named) throws IOException {
    return study
        .state()
        .choose(named.or(() -> Optional.ofNullable(recording)), Optional.ofNullable(subject));
  }
}

package concord.cli.internal.exchange;

import concord.cli.internal.command.UsageException;
import concord.cli.internal.help.HelpGroup;
import concord.client.common.Formats;
import concord.client.exchange.DataSelection;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Which values leave the study. */
@HelpGroup("Which values")
final class SelectionOptions {
  @Option(
      names = "--subject",
      paramLabel = "CODE",
      split = ",",
      description = "Only these subjects.")
  private List<String> subjects = new ArrayList<>();

  @Option(
      names = "--recording",
      paramLabel = "ID",
      split = ",",
      description = "Only these recordings.")
  private List<String> recordings = new ArrayList<>();

  @Option(
      names = "--channel",
      paramLabel = "NAME",
      split = ",",
      description =
          "Only these channels, such as spo2 or rad8.pulse. A device's name stands for all its channels.")
  private List<String> channels = new ArrayList<>();

  @Option(
      names = "--every",
      paramLabel = "TIME|phase",
      description =
          "Give the mean of the good values in each interval, such as 1m, or in each phase.")
  private @Nullable String every;

  @Option(names = "--waveforms", description = "Include waveforms.")
  private boolean waveforms;

  DataSelection selection() {
    DataSelection selection =
        DataSelection.all()
            .withSubjects(subjects)
            .withRecordings(recordings)
            .withChannels(channels)
            .withWaveforms(waveforms);
    if (every == null) {
      return selection;
    } else if (every.equals("phase")) {
      return selection.withMeansByPhase(true);
    }
    return selection.withMeansEvery(
        Formats.parseDuration(every)
            .orElseThrow(
                () ->
                    new UsageException(
                        "--every takes a length of time, such as 30s or 5m, or the word phase.")));
  }
}

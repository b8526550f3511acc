package concord.app.internal.cli;

import concord.common.internal.text.Durations;
import concord.exchange.internal.view.ExportScope;
import concord.exchange.internal.view.Sampling;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Which values leave the study. */
final class ScopeOptions {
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
      description = "Only these, such as spo2, rad8.pulse, or rad8 for all of a device's.")
  private List<String> channels = new ArrayList<>();

  @Option(
      names = "--every",
      paramLabel = "TIME|phase",
      description =
          "In place of each value, the mean of the good ones in each interval, such as 1m, or in each phase.")
  private @Nullable String every;

  @Option(names = "--waveforms", description = "Include waveforms.")
  private boolean waveforms;

  ExportScope scope() {
    Sampling sampling =
        every == null
            ? Sampling.EVERY_SAMPLE
            : every.equals("phase")
                ? Sampling.BY_PHASE
                : Sampling.every(
                    Durations.parse(every)
                        .orElseThrow(
                            () ->
                                new WrongUsage(
                                    "--every takes a length of time, such as 30s or 5m, or the word phase.")));
    return new ExportScope(subjects, recordings, channels, sampling, waveforms);
  }
}

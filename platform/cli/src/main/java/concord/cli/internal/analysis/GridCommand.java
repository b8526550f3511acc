package concord.cli.internal.analysis;

import concord.cli.internal.command.Action;
import concord.cli.internal.command.Environment;
import concord.cli.internal.help.Examples;
import concord.client.Study;
import concord.client.analysis.GridRequest;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "grid",
    description = "Print channels side by side at fixed time steps, as CSV.",
    footer =
        "A cell is the mean of the good values in the step that begins at the row's time. It is empty if there are none, and nothing is interpolated.")
@Examples({"concord grid --channel proto.spo2,rad8.spo2 --every 1m --subject SIM1"})
public final class GridCommand implements Action {
  @Option(
      names = "--channel",
      required = true,
      paramLabel = "DEVICE.CHANNEL",
      split = ",",
      description = "The channels to print. 'concord status' lists them.")
  private List<String> channels = new ArrayList<>();

  @Option(
      names = "--every",
      paramLabel = "TIME",
      description = "The step of the grid, such as 500ms or 1m (default: 1s).")
  private Duration step = Duration.ofSeconds(1);

  @Option(
      names = "--subject",
      paramLabel = "CODE",
      split = ",",
      description = "Print only these subjects.")
  private List<String> subjects = new ArrayList<>();

  @Option(
      names = "--show-sql",
      description = "Print the query instead of running it, to adapt it for 'concord sql'.")
  private boolean showSql;

  @Override
  public void run(Environment environment) throws IOException {
    GridRequest request = GridRequest.of(channels, step).withSubjects(subjects);
    Study study = environment.study();
    String query = study.gridQuery(request);
    if (showSql) {
      environment.println(query);
    } else {
      study.query(query, environment.out());
    }
  }
}

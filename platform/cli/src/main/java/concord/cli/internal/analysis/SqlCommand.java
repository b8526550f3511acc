package concord.cli.internal.analysis;

import concord.cli.internal.command.Action;
import concord.cli.internal.command.Environment;
import concord.cli.internal.help.Examples;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "sql",
    description = "Run a read-only SQL query on the study, and print the result as CSV.",
    footer = {
      "Tables:",
      "  samples    subject, recording, device, channel, time, device_time, value,",
      "             unit, quality, flags",
      "  pairs      subject, recording, time, test, reference, difference",
      "             (those of the latest 'concord compare')",
      "  events     subject, recording, device, time, kind, text",
      "  alignment  how each sample got its time: device_time, device_s, arrival,",
      "             source, clock_line, correction_s, time",
      "  Also subjects, subject_attributes, recordings, runs, series, trend,",
      "  clock_models, clock_lines and candidates. 'SHOW COLUMNS FROM name'",
      "  describes one."
    })
@Examples({"concord sql \"SELECT subject, COUNT(*) FROM samples GROUP BY subject\""})
public final class SqlCommand implements Action {
  @Parameters(paramLabel = "QUERY", description = "The query, in quotes.")
  private String query;

  @Override
  public void run(Environment environment) throws IOException {
    environment.study().query(query, environment.out());
  }
}

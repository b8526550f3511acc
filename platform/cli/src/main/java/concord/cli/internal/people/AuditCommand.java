package concord.cli.internal.people;

import static concord.cli.internal.command.Options.ifGiven;

import concord.cli.internal.command.Action;
import concord.cli.internal.command.Environment;
import concord.cli.internal.help.Examples;
import concord.client.Audit;
import concord.client.Study;
import concord.client.common.Formats;
import concord.client.people.AuditEntry;
import java.io.IOException;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "audit", description = "Show who did what, when and why.")
@Examples({"concord audit --subject SIM1"})
public final class AuditCommand implements Action {
  @Option(
      names = "--subject",
      paramLabel = "CODE",
      description = "Show only what concerns this subject.")
  private @Nullable String subject;

  @Option(
      names = "--recording",
      paramLabel = "ID",
      description = "Show only what concerns this recording.")
  private @Nullable String recording;

  @Option(names = "--json", description = "Print the result as JSON.")
  private boolean json;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Write the audit trail to this new .csv or .html file.")
  private @Nullable Path out;

  @Override
  public void run(Environment environment) throws IOException {
    Study study = environment.study();
    Audit audit =
        ifGiven(ifGiven(study.audit(), subject, Audit::ofSubject), recording, Audit::ofRecording);
    List<AuditEntry> rows = audit.entries();
    if (out != null) {
      audit.write(out, environment.commandForReports());
      environment.terminal().info("Wrote " + out + ".");
    }
    if (json) {
      environment.printJson(Formats.json(rows));
    } else if (out == null) {
      for (AuditEntry row : rows) {
        print(row, study.zone(), environment);
      }
    }
  }

  private static void print(AuditEntry row, ZoneId zone, Environment environment)
      throws IOException {
    environment.println(
        "%4d  %s  %s  %s  %s %s"
            .formatted(
                row.entry(),
                Formats.moment(row.time(), zone),
                row.user() + (row.site().isEmpty() ? "" : " at " + row.site()),
                row.action(),
                row.subject(),
                row.recording())
            .stripTrailing());
    for (Map.Entry<String, String> part :
        List.of(
            Map.entry("old", row.oldValue()),
            Map.entry("new", row.newValue()),
            Map.entry("why", row.reason()))) {
      if (!part.getValue().isEmpty()) {
        environment.println(
            "      " + part.getKey() + ": " + part.getValue().replace("\n", "\n           "));
      }
    }
  }
}

package concord.app.internal.cli;

import concord.common.internal.message.RefusedException;
import concord.common.internal.text.Format;
import concord.exchange.internal.export.Exports;
import concord.report.internal.json.PrintedJson;
import concord.report.internal.page.AuditReport;
import concord.study.internal.audit.AuditTrail;
import concord.study.internal.folder.StudyFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "audit",
    description = "Show who did what and when, with old and new values and the reason.",
    sortOptions = false)
final class AuditCommand implements Action {
  @Option(
      names = "--subject",
      paramLabel = "CODE",
      description = "Only what concerns this subject.")
  private @Nullable String subject;

  @Option(
      names = "--recording",
      paramLabel = "ID",
      description = "Only what concerns this recording.")
  private @Nullable String recording;

  @Option(names = "--json", description = "Print it as JSON.")
  private boolean json;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Write it to a new .csv or .html file.")
  private @Nullable Path out;

  @Override
  public void run(Environment environment) throws IOException {
    if (out != null && !out.toString().matches("(?i).*\\.(csv|html)")) {
      throw new WrongUsage("The name after --out must end in .csv or .html.");
    }
    if (out != null && Files.exists(out)) {
      throw new RefusedException(out + " exists, and is not replaced. Choose another name.");
    }
    StudyFolder study = environment.study();
    ZoneId zone = study.config().zone();
    List<AuditTrail.Row> rows =
        new AuditTrail(study).rows(Optional.ofNullable(subject), Optional.ofNullable(recording));
    if (out != null) {
      Exports.publish(
          study,
          "audit",
          Map.of(
              out,
              out.toString().matches("(?i).*csv")
                  ? AuditTrail.csv(rows)
                  : AuditReport.of(
                          rows,
                          study.state(),
                          environment.imprint(study.config().title(), zone),
                          zone)
                      .html()));
      environment.terminal().info("Wrote " + out + ".");
    }
    if (json) {
      environment.printJson(PrintedJson.json(rows));
    } else if (out == null) {
      for (AuditTrail.Row row : rows) {
        print(row, zone, environment);
      }
    }
  }

  private static void print(AuditTrail.Row row, ZoneId zone, Environment environment)
      throws IOException {
    environment.println(
        "%4d  %s  %s  %s  %s %s"
            .formatted(
                row.entry(),
                Format.moment(row.time(), zone),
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

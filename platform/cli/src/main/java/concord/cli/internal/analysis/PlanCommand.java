package concord.cli.internal.analysis;

import concord.cli.internal.command.Action;
import concord.cli.internal.command.Environment;
import concord.cli.internal.command.TextTable;
import concord.cli.internal.command.UsageException;
import concord.cli.internal.help.Examples;
import concord.client.AnalysisPlan;
import concord.client.Study;
import concord.client.analysis.PlanInfo;
import concord.client.common.Formats;
import java.io.IOException;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "plan",
    description = "Show, begin or enter the study's analysis plan.",
    footer =
        "The plan is the file analysis.toml. Enter it before you record the first subject. 'concord report' then runs it.")
@Examples({
  "concord plan",
  "# After editing analysis.toml:",
  "concord plan --enter --reason \"added a threshold\""
})
public final class PlanCommand implements Action {
  @Option(names = "--new", description = "Write a commented analysis.toml to fill in.")
  private boolean begin;

  @Option(names = "--enter", description = "Check analysis.toml, and enter it in the audit trail.")
  private boolean enter;

  @Option(
      names = "--reason",
      paramLabel = "TEXT",
      description = "With --enter, why the plan has changed. The first version needs no reason.")
  private @Nullable String reason;

  @Override
  public void run(Environment environment) throws IOException {
    if ((begin && enter) || (reason != null && !enter)) {
      throw new UsageException("Give --new or --enter, and --reason only with --enter.");
    }
    Study study = environment.study();
    AnalysisPlan plan = study.plan();
    if (begin) {
      environment.println(
          "Wrote " + plan.writeTemplate() + ". Fill it in, and then run 'concord plan --enter'.");
    } else if (enter) {
      boolean changed = reason == null ? plan.enter() : plan.enter(reason);
      environment.println(
          changed
              ? "Version " + plan.versions().size() + " of the plan has been entered in the ledger."
              : "The plan has not changed since it was last entered.");
    } else {
      show(plan, study.zone(), environment);
    }
  }

  private static void show(AnalysisPlan plan, ZoneId zone, Environment environment)
      throws IOException {
    List<PlanInfo> versions = plan.versions();
    if (versions.isEmpty()) {
      environment.println(
          plan.hasUnenteredChanges()
              ? "analysis.toml has not been entered in the ledger. Run 'concord plan --enter'."
              : "The study has no analysis plan. 'concord plan --new' writes one to fill in.");
      return;
    }
    TextTable table = new TextTable("rllrl");
    table.row("Version", "Entered", "By", "Recordings before", "Reason");
    versions.forEach(
        version ->
            table.row(
                String.valueOf(version.version()),
                Formats.moment(version.entered(), zone),
                version.user(),
                String.valueOf(version.recordingsBefore()),
                version.reason().orElse("")));
    table.print(environment);
    environment.println(
        "\n"
            + String.join("\n", versions.get(versions.size() - 1).text().strip().lines().toList()));
    if (plan.hasUnenteredChanges()) {
      environment
          .terminal()
          .warning(
              "The plan's files have changed since then. 'concord plan --enter --reason' enters the change.");
    }
  }
}

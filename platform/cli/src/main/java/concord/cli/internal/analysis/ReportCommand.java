package concord.cli.internal.analysis;

import static concord.cli.internal.command.Options.ifGiven;

import concord.cli.internal.command.Action;
import concord.cli.internal.command.Environment;
import concord.cli.internal.help.Examples;
import concord.cli.internal.help.HelpGroup;
import concord.client.PlannedResults;
import concord.client.analysis.OutputFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "report",
    description = "Run the study's analysis plan, and write its report.",
    footer =
        "It writes report.html in the study's folder, unless --report names another file. It exits with 1 if a criterion is not met.")
@Examples({"concord report"})
public final class ReportCommand implements Action {
  @Mixin private ReportOptions output = new ReportOptions();

  @HelpGroup("Output")
  @Option(
      names = "--pairs",
      paramLabel = "FILE",
      description = "Write the pairs as CSV, in one file for each test device.")
  private @Nullable Path pairsFile;

  @Override
  public void run(Environment environment) throws IOException {
    OutputFiles files = ifGiven(output.files(environment), pairsFile, OutputFiles::withPairs);
    if (files.report().isEmpty()) {
      files = files.withReport(environment.studyFolder().resolve("report.html").normalize());
    }
    PlannedResults results = environment.study().plan().run();
    List<Path> written = results.write(files);
    output.print(results.warnings(), results::toJson, results::toText, environment);
    ReportOptions.announce(written, environment.terminal());
    ReportOptions.requireMet(results.criteria());
  }
}

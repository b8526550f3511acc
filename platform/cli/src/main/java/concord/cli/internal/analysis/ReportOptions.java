package concord.cli.internal.analysis;

import static concord.cli.internal.command.Options.ifGiven;

import concord.cli.internal.command.Environment;
import concord.cli.internal.help.HelpGroup;
import concord.cli.internal.terminal.Terminal;
import concord.client.Comparison;
import concord.client.analysis.CriterionResult;
import concord.client.analysis.OutputFiles;
import concord.client.common.ConcordException;
import concord.client.common.Formats;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where results go besides the terminal. */
@HelpGroup("Output")
final class ReportOptions {
  @Option(names = "--json", description = "Print the result as JSON.")
  private boolean json;

  @Option(names = "--report", paramLabel = "FILE", description = "Write an HTML report with plots.")
  private @Nullable Path report;

  @Option(
      names = "--figures",
      paramLabel = "DIR",
      description = "Write each plot as an SVG file in this folder.")
  private @Nullable Path figures;

  OutputFiles files(Environment environment) {
    OutputFiles files = OutputFiles.none().withCommand(environment.commandForReports());
    return ifGiven(
        ifGiven(files, report, OutputFiles::withReport), figures, OutputFiles::withFigures);
  }

  /** Writes the files, prints the result, and fails if a criterion is not met. */
  void present(Comparison result, OutputFiles files, Environment environment) throws IOException {
    List<Path> written = result.write(files);
    print(result.warnings(), result::toJson, result::toText, environment);
    announce(written, environment.terminal());
    requireMet(result.criteria());
  }

  void print(
      List<String> warnings,
      Supplier<String> asJson,
      Supplier<String> asText,
      Environment environment)
      throws IOException {
    warnings.forEach(environment.terminal()::warning);
    if (json) {
      environment.printJson(asJson.get());
    } else {
      environment.println(asText.get());
    }
  }

  static void announce(List<Path> files, Terminal terminal) {
    files.stream()
        .map(
            file ->
                file.toString().endsWith(".svg")
                    ? "the figures in " + Objects.toString(file.getParent(), ".")
                    : file.toString())
        .distinct()
        .forEach(what -> terminal.info("Wrote " + what + "."));
  }

  static void requireMet(List<CriterionResult> criteria) {
    long unmet =
        criteria.stream().filter(line -> line.verdict() == CriterionResult.Verdict.NOT_MET).count();
    if (unmet > 0) {
      throw new ConcordException(
          Formats.count(unmet, "line")
              + " of the criteria "
              + (unmet == 1 ? "is" : "are")
              + " not met.");
    }
  }
}

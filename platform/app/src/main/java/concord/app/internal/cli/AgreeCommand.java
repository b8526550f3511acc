package concord.app.internal.cli;

import concord.analysis.internal.findings.Outcome;
import concord.analysis.internal.table.TablePairs;
import concord.common.internal.io.Disk;
import concord.common.internal.io.Sha256;
import concord.report.internal.json.OutcomeJson;
import concord.report.internal.page.AgreementReport;
import concord.report.internal.text.SectionNames;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "agree",
    description = "Measure how well two columns of any table agree.",
    sortOptions = false)
final class AgreeCommand implements Action {
  @Parameters(paramLabel = "FILE", description = "CSV, TSV or xlsx, with one pair a row.")
  private Path file;

  @Option(
      names = "--test",
      required = true,
      paramLabel = "COLUMN",
      description = "A name, or a position from 1.")
  private String test;

  @Option(
      names = "--reference",
      required = true,
      paramLabel = "COLUMN",
      description = "A name, or a position from 1.")
  private String reference;

  @Option(
      names = "--subject",
      paramLabel = "COLUMN",
      description = "Needed where a subject has several rows, which must then be in time order.")
  private @Nullable String subject;

  @Option(
      names = "--missing",
      paramLabel = "MARK",
      split = ",",
      description =
          "What stands for \"no value\" besides empty cells, dashes and NA, such as -999.")
  private List<String> missing = new ArrayList<>();

  @Mixin private ReportOptions output = new ReportOptions();
  @Mixin private StatisticOptions statistics = new StatisticOptions();
  @Mixin private TableOptions table = new TableOptions();

  @Override
  public void run(Environment environment) throws IOException {
    output.check();
    Outcome outcome =
        TablePairs.analyse(
            table.open(file, environment.terminal()),
            new TablePairs.Columns(
                test, reference, Optional.ofNullable(subject), statistics.range(), missing),
            statistics.questions(environment.studyFolder()));
    String name = String.valueOf(file.getFileName());
    String source =
        Files.isRegularFile(file)
            ? "From the file " + name + ", whose SHA-256 is " + Sha256.of(file) + "."
            : "From a stream.";
    Map<Path, String> files =
        output.files(
            () ->
                AgreementReport.of(
                    outcome, environment.imprint(name, ZoneId.systemDefault()), source));
    for (Map.Entry<Path, String> written : files.entrySet()) {
      Disk.publish(written.getKey(), written.getValue());
    }
    outcome.warnings().stream().map(SectionNames::inWords).forEach(environment.terminal()::warn);
    if (output.json()) {
      environment.printJson(OutcomeJson.of(outcome));
    } else {
      OutcomeText.print(outcome, "Rows", environment);
    }
    ReportOptions.announce(files.keySet(), environment.terminal());
    StatisticOptions.requireMet(outcome.findings().assessments());
  }
}

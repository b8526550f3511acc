package concord.cli.internal.analysis;

import static concord.cli.internal.command.Options.ifGiven;

import concord.cli.internal.command.Action;
import concord.cli.internal.command.Environment;
import concord.cli.internal.help.Examples;
import concord.cli.internal.help.HelpGroup;
import concord.client.analysis.AgreementRequest;
import concord.client.analysis.OutputFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "agree", description = "Measure how well two columns of a table agree.")
@Examples({"concord agree samples/pairs.csv --test SpO2 --reference SaO2 --subject subject"})
public final class AgreeCommand implements Action {
  @Parameters(
      paramLabel = "FILE",
      description = "A CSV, TSV or xlsx file with one pair in each row.")
  private Path file;

  @Option(
      names = "--test",
      required = true,
      paramLabel = "COLUMN",
      description =
          "The test's column, by name or by position from 1. Repeat it for several devices.")
  private List<String> tests = new ArrayList<>();

  @Option(
      names = "--reference",
      required = true,
      paramLabel = "COLUMN",
      description = "The reference's column, by name or by position from 1.")
  private String reference;

  @Option(
      names = "--subject",
      paramLabel = "COLUMN",
      description =
          "The column of subjects. Give it whenever a subject has several rows, and keep those in time order.")
  private @Nullable String subject;

  @HelpGroup("For a table")
  @Option(
      names = "--missing",
      paramLabel = "MARK",
      split = ",",
      description =
          "A code for \"no value\", such as -999. Empty cells, dashes and NA always count as none.")
  private List<String> missing = new ArrayList<>();

  @Mixin private ReportOptions output = new ReportOptions();
  @Mixin private StatisticOptions statistics = new StatisticOptions();
  @Mixin private TableOptions table = new TableOptions();

  @Override
  public void run(Environment environment) throws IOException {
    AgreementRequest request =
        AgreementRequest.of(table.of(file), tests.get(0), reference)
            .withOtherTests(tests.subList(1, tests.size()))
            .withMissingMarks(missing)
            .withAnalysis(statistics.analysis())
            .withStudyFolder(environment.studyFolder());
    request = ifGiven(request, subject, AgreementRequest::withSubjectColumn);
    OutputFiles files = output.files(environment);
    output.present(environment.concord().agree(request), files, environment);
  }
}

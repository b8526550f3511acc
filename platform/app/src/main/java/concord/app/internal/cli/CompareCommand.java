package concord.app.internal.cli;

import concord.api.Quality;
import concord.app.internal.report.ComparisonJson;
import concord.app.internal.report.HtmlReport;
import concord.app.internal.report.Summary;
import concord.core.internal.align.CompareRequest;
import concord.core.internal.align.Comparer;
import concord.core.internal.align.Comparison;
import concord.core.internal.study.Study;
import concord.core.internal.support.Durations;
import concord.core.internal.support.Words;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "compare",
    description = "Pair two channels in time and measure how well they agree.")
final class CompareCommand implements Action {
  @Option(
      names = "--test",
      required = true,
      paramLabel = "DEVICE.CHANNEL",
      description = "Such as proto.spo2; 'concord status' lists the channels.")
  private String test;

  @Option(
      names = "--reference",
      required = true,
      paramLabel = "DEVICE.CHANNEL",
      description = "Such as rad8.spo2.")
  private String reference;

  @Option(
      names = "--subject",
      paramLabel = "CODE",
      split = ",",
      description = "Only this subject; may be repeated. The whole study by default.")
  private List<String> subjects = new ArrayList<>();

  @Option(
      names = "--lag",
      paramLabel = "SECONDS",
      converter = Converters.Seconds.class,
      description = "Remove this lag; positive when the test device is late. None by default.")
  private Duration lag = Duration.ZERO;

  @Option(
      names = "--tolerance",
      paramLabel = "SECONDS",
      converter = Converters.Seconds.class,
      description = "How far apart in time a pair may be; 1 by default.")
  private Duration tolerance = CompareRequest.USUAL_TOLERANCE;

  @Option(
      names = "--include-questionable",
      description = "Use questionable values as well as good ones.")
  private boolean questionable;

  @Option(names = "--json", description = "Print the result as JSON.")
  private boolean json;

  @Option(
      names = "--report",
      paramLabel = "FILE",
      description = "Also write an HTML report with plots.")
  private @Nullable Path report;

  @Override
  public void run(Environment environment) throws IOException {
    if (tolerance.isNegative()) {
      throw new WrongUsage("--tolerance cannot be negative.");
    }
    if (report != null && !report.toString().matches("(?i).*\\.html?")) {
      // A slip must not put a report in place of a recording or a user's data.
      throw new WrongUsage("A report is an HTML page, so its name must end in .html.");
    }
    Study study = environment.study();
    CompareRequest request =
        new CompareRequest(
            test,
            reference,
            subjects,
            lag,
            tolerance,
            questionable ? Quality.QUESTIONABLE : Quality.GOOD);
    Comparison comparison = new Comparer(study, environment.terminal()).compare(request);
    comparison.warnings().forEach(environment.terminal()::warn);
    if (json) {
      environment.out().append(ComparisonJson.of(comparison)).append('\n').flush();
    } else {
      print(comparison, environment);
    }
    if (report != null) {
      writeReport(report, comparison, study);
      environment.terminal().info("Wrote the report to " + report + ".");
    }
  }

  static void print(Comparison comparison, Environment environment) throws IOException {
    Summary summary = new Summary(comparison);
    environment.println(
        summary.heading()
            + ": "
            + summary.size()
            + (comparison.simulated() ? " (SIMULATED data)" : ""));
    TextTable table = new TextTable("lrl").row("", summary.estimateTitle(), "95 % interval");
    summary
        .statistics()
        .forEach(
            statistic -> table.row(statistic.name(), statistic.estimate(), statistic.interval()));
    table.print(environment);
    environment.println(summary.method() + "\n" + summary.lag() + " " + summary.runs());
    for (Summary.LeftOut leftOut : summary.leftOut()) {
      environment.println("Left out " + leftOut.count() + ": " + leftOut.reason() + ".");
    }
  }

  static void writeReport(Path file, Comparison comparison, Study study) throws IOException {
    CompareRequest request = comparison.request();
    String command =
        "concord compare --test %s --reference %s --lag %s --tolerance %s%s%s"
            .formatted(
                request.test(),
                request.reference(),
                Words.plain(Durations.seconds(request.lag())),
                Words.plain(Durations.seconds(request.tolerance())),
                request.subjects().isEmpty()
                    ? ""
                    : " --subject " + String.join(",", request.subjects()),
                request.worstQuality() == Quality.GOOD ? "" : " --include-questionable");
    HtmlReport.write(file, comparison, study, Environment.VERSION, command);
  }
}

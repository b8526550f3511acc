package concord.console.internal.api;

import concord.client.Comparison;
import concord.client.analysis.OutputFiles;
import concord.client.analysis.ResultSection;
import concord.console.internal.http.Downloads;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A result as a page shows it: the printed tables, the report, and its plots.
 *
 * @param tests each test alone
 * @param sections all that the command prints
 */
record ResultRow(
    List<Test> tests,
    List<ResultSection> sections,
    List<String> assumptions,
    List<String> warnings,
    Downloads.Link report,
    List<Downloads.Link> figures) {

  /**
   * {@code differences} is null where there are no limits of agreement, or no recordings to go to.
   */
  record Test(List<ResultSection> sections, @Nullable Differences differences) {}

  static Stream<Test> testsOf(Comparison comparison, boolean isOfStudy) {
    return comparison.byTest().entrySet().stream()
        .map(
            test ->
                new Test(
                    test.getValue().sections(),
                    isOfStudy
                        ? Differences.of(test.getKey(), test.getValue()).orElse(null)
                        : null));
  }

  /**
   * Writes the report and its figures into a batch. {@code writer} gives the files that it wrote.
   */
  static ResultRow of(
      List<Test> tests,
      List<ResultSection> sections,
      List<String> assumptions,
      List<String> warnings,
      Downloads.Batch batch,
      Function<OutputFiles, List<Path>> writer) {
    Path report = batch.folder().resolve("report.html");
    List<Downloads.Link> figures =
        writer
            .apply(
                OutputFiles.none()
                    .withReport(report)
                    .withFigures(batch.folder().resolve("figures")))
            .stream()
            .filter(file -> file.toString().endsWith(".svg"))
            .map(file -> batch.link(file, List.of()))
            .toList();
    return new ResultRow(
        tests, sections, assumptions, warnings, batch.link(report, List.of()), figures);
  }
}

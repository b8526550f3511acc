package concord.console.internal.api;

import concord.client.analysis.OutputFiles;
import concord.client.analysis.ResultSection;
import concord.console.internal.http.Downloads;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;

/**
 * A result as a page shows it: the printed tables, the report, and its plots.
 *
 * @param differences one plot's points for each comparison of a study that has limits of agreement
 */
record ResultRow(
    List<ResultSection> sections,
    List<String> assumptions,
    List<String> warnings,
    List<Differences> differences,
    Downloads.Link report,
    List<Downloads.Link> figures) {

  /**
   * Writes the report and its figures into a batch. {@code writer} gives the files that it wrote.
   */
  static ResultRow of(
      List<ResultSection> sections,
      List<String> assumptions,
      List<String> warnings,
      List<Differences> differences,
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
        sections, assumptions, warnings, differences, batch.link(report, List.of()), figures);
  }
}

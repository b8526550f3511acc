package concord.app.internal.cli;

import concord.report.internal.document.Document;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where results go besides the terminal. */
final class ReportOptions {
  @Option(names = "--json", description = "Print the result as JSON.")
  private boolean json;

  @Option(
      names = "--report",
      paramLabel = "FILE",
      description = "Also write an HTML report with plots.")
  private @Nullable Path report;

  @Option(
      names = "--figures",
      paramLabel = "DIR",
      description = "Also write each plot as an SVG file.")
  private @Nullable Path figures;

  boolean json() {
    return json;
  }

  void check() {
    if (report != null && !report.toString().matches("(?i).*\\.html?")) {
      // A slip must not put a report in place of a recording or a user's data.
      throw new WrongUsage("A report is an HTML page, so its name must end in .html.");
    }
  }

  /** The text of each file that is asked for. */
  Map<Path, String> files(Supplier<Document> layOut) throws IOException {
    Map<Path, String> files = new LinkedHashMap<>();
    if (report == null && figures == null) {
      return files;
    }
    Document document = layOut.get();
    if (report != null) {
      files.put(report, document.html());
    }
    Path folder = figures;
    if (folder != null) {
      document.svgFiles().forEach((name, svg) -> files.put(folder.resolve(name), svg));
    }
    for (Path file : files.keySet()) {
      OutputFiles.checkPageOrFigure(file);
    }
    return files;
  }

  static void announce(Collection<Path> files, Terminal terminal) {
    files.stream()
        .map(
            file ->
                file.toString().endsWith(".svg")
                    ? "the figures in " + Objects.toString(file.getParent(), ".")
                    : file.toString())
        .distinct()
        .forEach(what -> terminal.info("Wrote " + what + "."));
  }
}

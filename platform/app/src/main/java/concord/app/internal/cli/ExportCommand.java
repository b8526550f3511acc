package concord.app.internal.cli;

import concord.core.internal.export.Exports;
import concord.core.internal.support.Words;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "export", description = "Write the study's samples as CSV or as FHIR resources.")
final class ExportCommand implements Action {
  @Parameters(
      paramLabel = "FORMAT",
      description = "csv, fhir, or another that 'concord plugins' lists.")
  private String format;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The folder to write to. An earlier export there is replaced.")
  private Path folder;

  @Override
  public void run(Environment environment) throws IOException {
    Exports.Result result =
        new Exports(environment.study(), environment.plugins(), environment.terminal())
            .export(format, folder);
    environment.println(
        "Exported "
            + Words.count(result.samples(), "value")
            + (result.simulated() ? ", SIMULATED ones labelled so:" : ":"));
    for (Path file : result.files()) {
      environment.println("  " + file);
    }
  }
}

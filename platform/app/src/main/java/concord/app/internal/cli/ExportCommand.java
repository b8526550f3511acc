package concord.app.internal.cli;

import concord.common.internal.text.Format;
import concord.exchange.internal.export.Exports;
import concord.exchange.internal.view.ExportScope;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "export",
    description = "Write the study's samples as CSV or as FHIR resources.",
    sortOptions = false,
    footer = {
      "",
      "An export has subjects' codes and true times, so it is pseudonymised. It never holds raw bytes or a subject who has withdrawn."
    })
final class ExportCommand implements Action {
  @Parameters(
      paramLabel = "FORMAT",
      description = "csv, fhir, fhir-bundles, or another that 'concord plugins' lists.")
  private String format;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The folder to write to. An earlier export there is replaced.")
  private Path folder;

  @Mixin private ScopeOptions which = new ScopeOptions();

  @Option(
      names = "--deidentify",
      description =
          "For csv: elapsed time only, fresh random codes, and no serial numbers or free text.")
  private boolean deidentify;

  @Option(
      names = "--attr",
      paramLabel = "NAME",
      split = ",",
      description =
          "With --deidentify: attributes to keep, such as sex,age. Ages above 89 become 90+.")
  private List<String> attributes = new ArrayList<>();

  @Override
  public void run(Environment environment) throws IOException {
    if (!deidentify && !attributes.isEmpty()) {
      throw new WrongUsage("--attr goes with --deidentify. Any other export has all attributes.");
    }
    ExportScope scope = which.scope();
    Exports exports =
        new Exports(environment.study(), environment.plugins(), environment.terminal());
    Exports.Result result =
        deidentify
            ? exports.deidentified(format, scope, attributes, folder)
            : exports.export(format, scope, folder);
    environment.println(
        "Exported "
            + Format.count(result.samples(), "value")
            + (deidentify ? ", de-identified" : "")
            + (result.simulated() ? ", SIMULATED ones labelled so:" : ":"));
    for (Path file : result.files()) {
      environment.println("  " + file);
    }
  }
}

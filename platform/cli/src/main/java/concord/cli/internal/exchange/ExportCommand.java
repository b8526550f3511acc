package concord.cli.internal.exchange;

import concord.cli.internal.command.Action;
import concord.cli.internal.command.Environment;
import concord.cli.internal.command.UsageException;
import concord.client.common.Formats;
import concord.client.exchange.ExportRequest;
import concord.client.exchange.ExportResult;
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
    description = "Write the study's samples as CSV, EDF+ or FHIR resources.",
    sortOptions = false,
    footer = {
      "",
      "An export has subjects' codes and true times, so it is pseudonymised. It never holds raw bytes or a subject who has withdrawn."
    })
public final class ExportCommand implements Action {
  @Parameters(
      paramLabel = "FORMAT",
      description = "csv, edf, fhir, fhir-bundles, or another that 'concord plugins' lists.")
  private String format;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The folder to write to. An earlier export there is replaced.")
  private Path folder;

  @Mixin private SelectionOptions which = new SelectionOptions();

  @Option(
      names = "--wide",
      description =
          "For csv: one row a second, or as --every says, and one column a channel, with marks and phases.")
  private boolean wide;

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
      throw new UsageException(
          "--attr goes with --deidentify. Any other export has all attributes.");
    }
    ExportRequest request =
        ExportRequest.of(format, folder).withSelection(which.selection()).withWide(wide);
    ExportResult result =
        environment
            .study()
            .exchange()
            .export(deidentify ? request.deidentified(attributes) : request);
    environment.println(
        "Exported "
            + Formats.count(result.values(), "value")
            + (deidentify ? ", de-identified" : "")
            + (result.simulated() ? ", SIMULATED ones labelled so:" : ":"));
    for (Path file : result.files()) {
      environment.println("  " + file);
    }
  }
}

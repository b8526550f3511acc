package concord.cli.internal.exchange;

import concord.cli.internal.command.Action;
import concord.cli.internal.command.Environment;
import concord.cli.internal.command.UsageException;
import concord.cli.internal.help.Examples;
import concord.cli.internal.help.HelpGroup;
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
    description = "Write the study's values as CSV, EDF+ or FHIR files.",
    footer =
        "An export has the subjects' codes and true times, so it is pseudonymised and not anonymous. It never holds raw bytes, or a subject who has withdrawn.")
@Examples({"concord export csv --wide --out tables"})
public final class ExportCommand implements Action {
  @Parameters(
      paramLabel = "FORMAT",
      description = "csv, edf, fhir, fhir-bundles, or another format from 'concord plugins'.")
  private String format;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "Write to this folder. An earlier export there is replaced.")
  private Path folder;

  @Mixin private SelectionOptions which = new SelectionOptions();

  @HelpGroup("For CSV")
  @Option(
      names = "--wide",
      description =
          "Write one column for each channel, and one row for each second or step of --every.")
  private boolean wide;

  @HelpGroup("For CSV")
  @Option(
      names = "--deidentify",
      description =
          "Give only elapsed times and new random codes, with no serial numbers or free text.")
  private boolean deidentify;

  @HelpGroup("For CSV")
  @Option(
      names = "--attr",
      paramLabel = "NAME",
      split = ",",
      description =
          "With --deidentify, keep these attributes, such as sex,age. Ages above 89 become 90+.")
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

package concord.cli.internal.device;

import static java.nio.charset.StandardCharsets.UTF_8;

import concord.cli.internal.command.Action;
import concord.cli.internal.command.Environment;
import concord.cli.internal.help.Examples;
import concord.client.common.ConcordException;
import concord.client.device.Diagnosis;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "doctor",
    description = "Check that this machine is ready to record.",
    footer =
        "It checks Java, the plugins, the ports, and the folder's permissions, free space and clock. Its report holds no patient data.")
@Examples({
  "# Check the folder above, since the demo's ports do not exist.",
  "concord doctor --study .."
})
public final class DoctorCommand implements Action {
  private static final String HEADING =
      "Concord's check of a machine. It holds no patient data.\n\n";

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description =
          "Write the report to this file (default: concord-doctor.txt in the study's folder).")
  private @Nullable Path out;

  @Override
  public void run(Environment environment) throws IOException {
    Diagnosis diagnosis = environment.concord().diagnose(environment.studyFolder());
    for (String line : diagnosis.lines()) {
      environment.println(line);
    }
    Path file =
        out != null ? out : environment.studyFolder().resolve("concord-doctor.txt").normalize();
    if (Files.exists(file) && !isReport(file)) {
      throw new ConcordException(
          file
              + " already exists, and is not a report of 'concord doctor'. Name another file with --out.");
    }
    try {
      Files.writeString(file, HEADING + String.join("\n", diagnosis.lines()) + "\n");
      environment
          .terminal()
          .info("Wrote " + file + ", which you can send to whoever supports you.");
    } catch (IOException unwritable) {
      throw new ConcordException(
          "The report could not be written to " + file + ". Name another file with --out.",
          unwritable);
    }
    if (diagnosis.hasProblems()) {
      throw new ConcordException("Fix the problems above before you record.");
    }
  }

  private static boolean isReport(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return HEADING.startsWith(new String(in.readNBytes(HEADING.length()), UTF_8));
    }
  }
}

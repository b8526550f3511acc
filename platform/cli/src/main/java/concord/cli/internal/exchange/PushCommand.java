package concord.cli.internal.exchange;

import static concord.cli.internal.command.Options.ifGiven;

import concord.cli.internal.command.Action;
import concord.cli.internal.command.Environment;
import concord.cli.internal.help.Examples;
import concord.cli.internal.help.HelpGroup;
import concord.client.common.ConcordException;
import concord.client.common.Formats;
import concord.client.exchange.PushRequest;
import concord.client.exchange.PushResult;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "push",
    description = "Send the study to a FHIR server, or values to patients' charts.",
    footer =
        "Run it again to resume, or to send corrections. MAPPING is a table with the columns subject and patient, and optionally encounter and practitioner. It identifies the subjects, so keep it outside the study.")
@Examples({
  "# Leave --dry-run out to send it.",
  "concord push https://fhir.example.org/r4 --subject SIM1 --every 5m --dry-run"
})
public final class PushCommand implements Action {

  @Parameters(
      paramLabel = "URL",
      description =
          "The server's base URL. It must use https, unless the server is on this machine.")
  private String url;

  @Mixin private SelectionOptions which = new SelectionOptions();

  @HelpGroup("Health record")
  @Option(
      names = "--ehr",
      paramLabel = "MAPPING",
      description =
          "File values in the charts of the patients in this table, by default as means of 5m.")
  private @Nullable Path mapping;

  @HelpGroup("Health record")
  @Option(names = "--include-sensors", description = "Also file the values of sensors under test.")
  private boolean includeSensors;

  @HelpGroup("Health record")
  @Option(
      names = "--include-simulated",
      description = "Also file simulated values, as in a test system.")
  private boolean includeSimulated;

  @Option(names = "--dry-run", description = "Print what would be sent, and send nothing.")
  private boolean dryRun;

  @Option(names = "--follow", description = "Keep sending until no recording is running.")
  private boolean follow;

  @Mixin private ServerOptions server = new ServerOptions();

  @Option(
      names = "--bundle-size",
      paramLabel = "N",
      description =
          "Put at most this many resources in a Bundle (default: 250, or fewer if the server refuses).")
  private @Nullable Integer bundleSize;

  @Override
  public void run(Environment environment) throws IOException {
    PushRequest request = request(environment);
    // Ctrl-C may simply end the program: a push resumes from its receipts.
    PushResult result = environment.study().exchange().push(request);
    if (dryRun) {
      environment.terminal().info("Nothing was sent. It would be: " + result.describe());
    } else {
      environment.println("Pushed: " + result.describe());
    }
    if (result.refused() > 0) {
      throw new ConcordException(
          "The server refused "
              + Formats.count(result.refused(), "resource")
              + ", or gave no clear answer. The next push tries again wherever that is safe.");
    }
  }

  private PushRequest request(Environment environment) {
    PushRequest request =
        PushRequest.of(url)
            .withSelection(which.selection())
            .withSensors(includeSensors)
            .withSimulated(includeSimulated)
            .withFollow(follow);
    request = ifGiven(request, mapping, PushRequest::withPatientMapping);
    request = ifGiven(request, server.authorities(), PushRequest::withCaFile);
    request = ifGiven(request, server.timeout(), PushRequest::withTimeout);
    request = ifGiven(request, bundleSize, PushRequest::withBundleSize);
    if (dryRun) {
      PrintWriter out = new PrintWriter(environment.out());
      request = request.withDryRun(resource -> out.append(resource).append('\n'));
    }
    request = ifGiven(request, server.smartClient(), PushRequest::withSmartClient);
    return ifGiven(request, server.token(environment.secrets()), PushRequest::withToken);
  }
}

package concord.cli.internal.exchange;

import static concord.cli.internal.command.Options.ifGiven;

import concord.cli.internal.command.Action;
import concord.cli.internal.command.Environment;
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
    description =
        "Send the study to a FHIR server. Run it again to resume, or to amend what has changed.",
    sortOptions = false,
    footer = {
      "",
      "The mapping is a table with the columns subject, patient, and optionally encounter and practitioner. It is the key to who is who, so it must lie outside the study."
    })
public final class PushCommand implements Action {

  @Parameters(
      paramLabel = "URL",
      description = "The server's base; https, unless it is on this machine.")
  private String url;

  @Mixin private SelectionOptions which = new SelectionOptions();

  @Option(
      names = "--ehr",
      paramLabel = "MAPPING",
      description =
          "The server is a health record: file single Observations, as means of 5m by default, in these patients' charts.")
  private @Nullable Path mapping;

  @Option(
      names = "--include-sensors",
      description = "Let values of sensors under test into a health record.")
  private boolean includeSensors;

  @Option(
      names = "--include-simulated",
      description = "Let simulated values into a health record, as for its test system.")
  private boolean includeSimulated;

  @Option(names = "--dry-run", description = "Print what would be sent, and contact nobody.")
  private boolean dryRun;

  @Option(names = "--follow", description = "Go on sending until no recording runs any longer.")
  private boolean follow;

  @Mixin private ServerOptions server = new ServerOptions();

  @Option(
      names = "--bundle-size",
      paramLabel = "N",
      description =
          "The most resources in one Bundle; by default 250, or as many as the server takes.")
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

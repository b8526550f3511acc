package concord.cli.internal.exchange;

import static concord.cli.internal.command.Options.ifGiven;

import concord.cli.internal.command.Action;
import concord.cli.internal.command.Environment;
import concord.cli.internal.command.UsageException;
import concord.cli.internal.terminal.Secrets;
import concord.client.common.ConcordException;
import concord.client.common.Formats;
import concord.client.exchange.PushRequest;
import concord.client.exchange.PushResult;
import concord.client.exchange.SmartClient;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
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

  @Option(names = "--token-file", paramLabel = "FILE", description = "Holds a bearer token.")
  private @Nullable Path tokenFile;

  @Option(names = "--client-id", paramLabel = "ID", description = "For SMART Backend Services.")
  private @Nullable String clientId;

  @Option(
      names = "--key",
      paramLabel = "FILE",
      description = "Its private key, RSA or P-384, as a JWK or in PKCS #8 PEM.")
  private @Nullable Path key;

  @Option(
      names = "--key-id",
      paramLabel = "KID",
      description = "Under which the server knows that key, if the file does not say.")
  private @Nullable String keyId;

  @Option(
      names = "--scope",
      paramLabel = "SCOPES",
      description = "To ask for, in place of system/*.cru, or system/Observation.crus with --ehr.")
  private @Nullable String scopes;

  @Option(
      names = "--ca-file",
      paramLabel = "FILE",
      description = "The certificate of a private authority that TLS is to trust as well.")
  private @Nullable Path authorities;

  @Option(
      names = "--timeout",
      paramLabel = "TIME",
      description = "For one request; 60s by default.")
  private @Nullable Duration timeout;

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
    request = ifGiven(request, authorities, PushRequest::withCaFile);
    request = ifGiven(request, timeout, PushRequest::withTimeout);
    request = ifGiven(request, bundleSize, PushRequest::withBundleSize);
    if (dryRun) {
      PrintWriter out = new PrintWriter(environment.out());
      request = request.withDryRun(resource -> out.append(resource).append('\n'));
    }
    return withCredentials(request, environment.secrets());
  }

  private PushRequest withCredentials(PushRequest request, Secrets secrets) {
    if ((clientId == null) != (key == null) || (tokenFile != null && key != null)) {
      throw new UsageException("Give either --token-file, or both --client-id and --key.");
    }
    if (clientId != null && key != null) {
      SmartClient client = ifGiven(SmartClient.of(clientId, key), keyId, SmartClient::withKeyId);
      return request.withSmartClient(ifGiven(client, scopes, SmartClient::withScopes));
    }
    Path file = tokenFile;
    return file == null ? request : request.withToken(() -> secrets.firstLine(file).strip());
  }
}

package concord.app.internal.cli;

import concord.api.Attachment;
import concord.api.export.Destination;
import concord.api.export.Publisher;
import concord.capture.internal.recording.Recovery;
import concord.common.internal.io.Disk;
import concord.common.internal.message.RefusedException;
import concord.common.internal.text.Format;
import concord.exchange.internal.push.PushPlan;
import concord.exchange.internal.push.Pusher;
import concord.study.internal.folder.StudyFolder;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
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
final class PushCommand implements Action {
  private static final Duration FOLLOW_EVERY = Duration.ofSeconds(3);

  @Parameters(
      paramLabel = "URL",
      description = "The server's base; https, unless it is on this machine.")
  private String url;

  @Mixin private ScopeOptions which = new ScopeOptions();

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
  private Duration timeout = PushPlan.DEFAULT_TIMEOUT;

  @Override
  public void run(Environment environment) throws IOException, InterruptedException {
    if (dryRun && follow) {
      throw new WrongUsage("Give --dry-run or --follow, not both.");
    }
    PrintWriter out = new PrintWriter(environment.out());
    PushPlan request =
        new PushPlan(
            url,
            which.scope(),
            Optional.ofNullable(mapping),
            includeSensors,
            includeSimulated,
            credentials(environment.secrets()),
            authorities == null ? Optional.empty() : Optional.of(attachment(authorities)),
            dryRun ? Optional.of(resource -> out.append(resource).append('\n')) : Optional.empty(),
            timeout,
            Optional.of(FOLLOW_EVERY).filter(any -> follow));
    StudyFolder study = environment.study();
    // Ctrl-C may simply end the program: a push resumes from its receipts.
    Publisher.Counts counts =
        new Pusher(
                study,
                environment.plugins(),
                new Recovery(study, environment.plugins(), environment.terminal())
                    ::closeInterrupted,
                environment.terminal())
            .push(request, new CountDownLatch(1));
    if (dryRun) {
      environment.terminal().info("Nothing was sent. It would be: " + Pusher.describe(counts));
    } else {
      environment.println("Pushed: " + Pusher.describe(counts));
    }
    if (counts.refused() > 0) {
      throw new RefusedException(
          "The server refused "
              + Format.count(counts.refused(), "resource")
              + ", or gave no clear answer. The next push tries again wherever that is safe.");
    }
  }

  private Optional<Destination.Credentials> credentials(Secrets secrets) throws IOException {
    if ((clientId == null) != (key == null) || (tokenFile != null && key != null)) {
      throw new WrongUsage("Give either --token-file, or both --client-id and --key.");
    }
    if (clientId != null && key != null) {
      return Optional.of(
          new Destination.Smart(
              clientId, attachment(key), Optional.ofNullable(keyId), Optional.ofNullable(scopes)));
    }
    return Optional.ofNullable(tokenFile)
        .map(file -> new Destination.Bearer(() -> secrets.firstLine(file).strip()));
  }

  private static Attachment attachment(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(Disk.inputFile(file))) {
      return new Attachment(file.toString(), in.readNBytes(1 << 20));
    }
  }
}

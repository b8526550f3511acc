package concord.cli.internal.exchange;

import static concord.cli.internal.command.Options.ifGiven;

import concord.cli.internal.command.UsageException;
import concord.cli.internal.help.HelpGroup;
import concord.cli.internal.terminal.Secrets;
import concord.client.exchange.SmartClient;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How to reach a FHIR server, and log in to it. */
@HelpGroup("Connecting to the server")
final class ServerOptions {
  @Option(
      names = "--token-file",
      paramLabel = "FILE",
      description = "Log in with the bearer token in FILE.")
  private @Nullable Path tokenFile;

  @Option(
      names = "--client-id",
      paramLabel = "ID",
      description = "Log in as this client of SMART Backend Services.")
  private @Nullable String clientId;

  @Option(
      names = "--key",
      paramLabel = "FILE",
      description = "The client's private key: RSA or P-384, as a JWK or in PKCS #8 PEM.")
  private @Nullable Path key;

  @Option(
      names = "--key-id",
      paramLabel = "KID",
      description = "The id of that key on the server, if the file does not have it.")
  private @Nullable String keyId;

  @Option(
      names = "--scope",
      paramLabel = "SCOPES",
      description = "Ask for these scopes (default: those that the command needs).")
  private @Nullable String scopes;

  @Option(
      names = "--ca-file",
      paramLabel = "FILE",
      description = "Also trust the certificate authority in FILE.")
  private @Nullable Path authorities;

  @Option(
      names = "--timeout",
      paramLabel = "TIME",
      description = "Wait this long for each answer (default: 60s).")
  private @Nullable Duration timeout;

  @Nullable Path authorities() {
    return authorities;
  }

  @Nullable Duration timeout() {
    return timeout;
  }

  @Nullable Supplier<String> token(Secrets secrets) {
    Path file = tokenFile;
    return file == null ? null : () -> secrets.firstLine(file).strip();
  }

  @Nullable SmartClient smartClient() {
    if ((clientId == null) != (key == null) || (tokenFile != null && key != null)) {
      throw new UsageException("Give either --token-file, or both --client-id and --key.");
    }
    return clientId == null || key == null
        ? null
        : ifGiven(
            ifGiven(SmartClient.of(clientId, key), keyId, SmartClient::withKeyId),
            scopes,
            SmartClient::withScopes);
  }
}

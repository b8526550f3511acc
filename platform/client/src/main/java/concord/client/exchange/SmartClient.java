package concord.client.exchange;

import static concord.client.internal.check.Arguments.requireNoNull;

import concord.client.common.Request;
import java.nio.file.Path;
import java.util.Optional;

/** A client that is registered for SMART Backend Services. */
public final class SmartClient extends Request<SmartClient> {

  private final String clientId;
  private final Path keyFile;
  private Optional<String> keyId = Optional.empty();
  private Optional<String> scopes = Optional.empty();

  private SmartClient(String clientId, Path keyFile) {
    super(SmartClient.class);
    this.clientId = clientId;
    this.keyFile = keyFile;
  }

  /** The private key is RSA or P-384, as a JWK or in PKCS #8 PEM. */
  public static SmartClient of(String clientId, Path keyFile) {
    requireNoNull(clientId, keyFile);
    return new SmartClient(clientId, keyFile);
  }

  /** The id under which the server knows the key, if its file does not say. */
  public SmartClient withKeyId(String keyId) {
    return with(copy -> copy.keyId = Optional.of(keyId));
  }

  /** The scopes to ask for, separated by spaces. The default is those that the push needs. */
  public SmartClient withScopes(String scopes) {
    return with(copy -> copy.scopes = Optional.of(scopes));
  }

  public String clientId() {
    return clientId;
  }

  public Path keyFile() {
    return keyFile;
  }

  public Optional<String> keyId() {
    return keyId;
  }

  public Optional<String> scopes() {
    return scopes;
  }
}

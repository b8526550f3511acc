package concord.exchange.internal.push;

import concord.api.export.Destination;
import concord.common.internal.message.RefusedException;
import java.net.URI;
import java.net.URISyntaxException;

/** Checks the base URL that a user gives for a server. */
final class ServerUrl {
  private ServerUrl() {}

  static URI of(String url) {
    URI server;
    try {
      server = new URI(url.replaceFirst("/+$", ""));
    } catch (URISyntaxException wrong) {
      throw new RefusedException(
          "That is not a URL. Give the server's base, as in https://example.org/fhir.", wrong);
    }
    if (server.getRawUserInfo() != null
        || server.getRawQuery() != null
        || server.getRawFragment() != null) {
      throw new RefusedException(
          "The URL is entered in the ledger, so it must hold no password or query. Give the server's base, and a token with --token-file.");
    } else if (!Destination.isProtected(server)) {
      throw new RefusedException(
          "Health data must travel encrypted, so the URL must begin with https://, unless the server is on this machine.");
    }
    return server;
  }
}

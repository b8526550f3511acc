package concord.console.internal.http;

import io.javalin.http.Context;
import io.javalin.http.ForbiddenResponse;
import java.util.Locale;
import java.util.Objects;

/** Checks the host and origin of every request, and adds security headers to every answer. */
public record Gate(Listening options) {
  private static final String POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

  public void check(Context http) {
    http.header("Content-Security-Policy", POLICY)
        .header("X-Content-Type-Options", "nosniff")
        .header("Referrer-Policy", "no-referrer")
        .header("Cache-Control", "no-store");
    String host = Objects.toString(http.header("Host"), "").toLowerCase(Locale.ROOT);
    // Another site can have its own name lead to this machine, but cannot change the name that the
    // browser sends.
    if (!options.hostNames().contains(host.replaceFirst(":\\d+$", ""))) {
      throw new ForbiddenResponse(
          "The console does not answer to that name. 'concord serve --name' adds one.");
    }
    String origin = http.header("Origin");
    if (origin != null && !origin.equalsIgnoreCase(options.scheme() + "://" + host)) {
      throw new ForbiddenResponse("The console takes no requests from other sites.");
    }
  }
}

package concord.console.internal.http;

import io.javalin.http.Context;
import java.util.Objects;
import org.eclipse.jetty.util.StringUtil;

/**
 * Answers a failed request: with JSON for a program, and with a page for someone who followed a
 * link.
 */
public final class Failures {
  private static final String PAGE =
      """
      <!DOCTYPE html>
      <html lang="en">
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <title>Concord</title>
      <link rel="icon" href="/assets/icon.svg">
      <link rel="stylesheet" href="/assets/console.css">
      <main><section class="card narrow">
      <h1>That cannot be opened</h1>
      <p>%s</p>
      <a class="button" href="/">Go to the console</a>
      </section></main>
      </html>
      """;

  private record Problem(String error) {}

  private Failures() {}

  public static void send(Context http, int status, String message) {
    // A stream of events that has begun can only end.
    if (http.res().isCommitted()) {
      return;
    }
    http.status(status);
    if (!http.path().startsWith("/api/")
        && Objects.toString(http.header("Accept"), "").contains("text/html")) {
      http.contentType("text/html; charset=utf-8")
          .result(PAGE.formatted(StringUtil.sanitizeXmlString(message)));
    } else {
      Call.send(http, new Problem(message));
    }
  }
}

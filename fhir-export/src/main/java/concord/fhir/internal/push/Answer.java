package concord.fhir.internal.push;

import static java.util.stream.Collectors.joining;

import java.net.http.HttpHeaders;
import java.net.http.HttpResponse;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.node.MissingNode;

/**
 * A server's response. It is read as plain JSON, since a server's own extensions and slips must not
 * stop a push.
 *
 * @param challenge where a server says why it refuses a token
 */
record Answer(int status, HttpHeaders headers, JsonNode body, boolean isEmpty, String challenge) {
  static final ObjectMapper JSON = new ObjectMapper();

  private static final int MAX_EXPLANATION = 500;
  private static final Pattern REASON = Pattern.compile("error(?:_description)?=\"([^\"]*)\"");

  static Answer of(HttpResponse<String> response) {
    // A refusal is shown to the user, and may quote the token.
    Optional<String> secret =
        response.statusCode() < 400
            ? Optional.empty()
            : response
                .request()
                .headers()
                .firstValue("Authorization")
                .map(header -> header.replaceFirst("^Bearer ", ""));
    UnaryOperator<String> shown =
        text -> secret.map(token -> text.replace(token, "(the token)")).orElse(text);
    return new Answer(
        response.statusCode(),
        response.headers(),
        parsed(shown.apply(response.body())),
        response.body().isBlank(),
        shown.apply(response.headers().firstValue("WWW-Authenticate").orElse("")));
  }

  private static JsonNode parsed(String body) {
    try {
      return JSON.readTree(body);
    } catch (JacksonException notJson) {
      return MissingNode.getInstance();
    }
  }

  /** Of one entry of a batch. */
  static Answer ofEntry(JsonNode response) {
    Matcher status = Pattern.compile("\\d{3}").matcher(response.path("status").asString(""));
    return new Answer(
        status.lookingAt() ? Integer.parseInt(status.group()) : 500,
        HttpHeaders.of(Map.of(), (name, value) -> true),
        response.path("outcome"),
        true,
        "");
  }

  boolean isSuccess() {
    return status / 100 == 2;
  }

  boolean isRedirect() {
    return status / 100 == 3;
  }

  boolean isThrottled() {
    return status == 429;
  }

  Optional<String> location() {
    return headers.firstValue("Location");
  }

  /**
   * A gateway may answer 200 with a page of its own, having passed nothing on. Oracle Health gives
   * that type too, but with a version.
   */
  boolean isWebPage() {
    return headers.firstValue("Content-Type").orElse("").startsWith("text/html")
        && location().isEmpty()
        && !(headers.firstValue("ETag").isPresent() && isEmpty);
  }

  /** 409 is how servers say that two writes met. */
  boolean isTransient() {
    return status == 408 || status == 409 || isThrottled() || (status >= 500 && status != 501);
  }

  /** As seconds, or as a date, which is held against the server's own clock. */
  Optional<Duration> retryAfter() {
    try {
      return headers
          .firstValue("Retry-After")
          .map(String::strip)
          .map(
              value ->
                  value.matches("\\d{1,9}")
                      ? Duration.ofSeconds(Long.parseLong(value))
                      : Duration.between(
                          headers.firstValue("Date").map(Answer::time).orElseGet(Instant::now),
                          time(value)));
    } catch (DateTimeException malformed) {
      return Optional.empty();
    }
  }

  /** The status, and the text of any OperationOutcome or OAuth error. */
  String explanation() {
    Stream<String> inBody =
        Stream.concat(
                body.path("issue")
                    .valueStream()
                    .flatMap(
                        issue -> Stream.of(issue.at("/details/text"), issue.path("diagnostics"))),
                Stream.of(body.path("error"), body.path("error_description")))
            .map(node -> node.asString(""));
    String text =
        Stream.concat(inBody, REASON.matcher(challenge).results().map(reason -> reason.group(1)))
            .filter(part -> !part.isBlank())
            .distinct()
            .collect(joining("; "));
    return "HTTP "
        + status
        + (text.isEmpty()
            ? ""
            : ": "
                + text.substring(0, Math.min(text.length(), MAX_EXPLANATION))
                    .replaceFirst("\\.$", ""));
  }

  private static Instant time(String httpDate) {
    return ZonedDateTime.parse(httpDate, DateTimeFormatter.RFC_1123_DATE_TIME).toInstant();
  }
}

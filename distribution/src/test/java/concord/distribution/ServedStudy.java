package concord.distribution;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** {@code concord serve} as a process, and a client of its API. */
final class ServedStudy implements AutoCloseable {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Pattern LINK =
      Pattern.compile("Open (https?://[^/]+)/(?:\\?token=(\\S+))?\n");

  private final HttpClient http;
  private final Cli.Launched process;

  record Answer(int status, String body, HttpHeaders headers) {
    JsonNode json() throws IOException {
      return JSON.readTree(body);
    }
  }

  ServedStudy(Cli study, Object... options) throws IOException {
    this(HttpClient.newHttpClient(), study, options);
  }

  ServedStudy(HttpClient http, Cli study, Object... options) throws IOException {
    this(
        http,
        study.launch(Stream.concat(Stream.of("serve", "--port", 0), Stream.of(options)).toArray()));
  }

  ServedStudy(HttpClient http, Cli.Launched process) {
    this.http = http;
    this.process = process;
    try {
      process.await("not a patient monitor");
    } catch (AssertionError silent) {
      process.close();
      throw silent;
    }
  }

  Cli.Launched process() {
    return process;
  }

  /** The address that lets one browser in, at a page such as "review". */
  String linkTo(String page) {
    return url() + "/?token=" + token() + "#/" + page;
  }

  Answer upload(String key, String name, byte[] bytes) throws Exception {
    HttpResponse<String> response =
        http.send(
            HttpRequest.newBuilder(
                    URI.create(url() + "/api/uploads?name=" + URLEncoder.encode(name, UTF_8)))
                .header("Authorization", "Bearer " + key)
                .POST(HttpRequest.BodyPublishers.ofByteArray(bytes))
                .build(),
            HttpResponse.BodyHandlers.ofString());
    return new Answer(response.statusCode(), response.body(), response.headers());
  }

  String url() {
    return link().group(1);
  }

  /** The latest that the terminal shows. */
  String token() {
    return link().group(2);
  }

  String logIn(String user) throws Exception {
    return send("POST", "/api/session", "", Map.of("user", user, "password", Cli.passwordOf(user)))
        .json()
        .get("key")
        .asText();
  }

  String logInByLink() throws Exception {
    return send("POST", "/api/session", "", Map.of("token", token())).json().get("key").asText();
  }

  Answer get(String path, String key) throws Exception {
    return send("GET", path, key, Map.of());
  }

  Answer send(String method, String path, String key, Map<String, ?> body, String... headers)
      throws Exception {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(url() + path))
            .header("Content-Type", "application/json")
            .header("Authorization", "Bearer " + key)
            .method(
                method,
                method.equals("GET")
                    ? HttpRequest.BodyPublishers.noBody()
                    : HttpRequest.BodyPublishers.ofString(JSON.writeValueAsString(body)));
    HttpResponse<String> response =
        http.send(
            (headers.length == 0 ? request : request.headers(headers)).build(),
            HttpResponse.BodyHandlers.ofString());
    return new Answer(response.statusCode(), response.body(), response.headers());
  }

  private MatchResult link() {
    return LINK.matcher(process.output()).results().reduce((first, next) -> next).orElseThrow();
  }

  @Override
  public void close() {
    process.close();
  }
}

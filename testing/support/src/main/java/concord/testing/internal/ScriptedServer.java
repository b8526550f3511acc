package concord.testing.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/** A FHIR server on loopback that keeps what it is sent, and misbehaves when a test tells it to. */
public final class ScriptedServer implements AutoCloseable {
  public static final ObjectMapper JSON = new ObjectMapper();

  public final Map<String, JsonNode> stored = new ConcurrentHashMap<>();

  /** Each takes the next write, in place of the usual answer. */
  public final Queue<Handler> script = new ConcurrentLinkedQueue<>();

  public final Map<String, Handler> routes = new ConcurrentHashMap<>();
  public final AtomicInteger writes = new AtomicInteger();
  public volatile String interaction = "transaction";
  public volatile boolean conditionalCreate = true;
  public volatile boolean searches = true;
  public volatile boolean updates = true;
  public volatile Function<Request, Reply> search = this::found;
  public volatile Predicate<String> authorised = header -> true;

  /** The status of each entry of a Bundle. */
  public volatile ToIntFunction<JsonNode> verdict = resource -> 200;

  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final HttpServer http;

  public record Request(
      String method,
      String path,
      String query,
      Function<String, @Nullable String> header,
      String body) {}

  public record Reply(int status, String body, Map<String, String> headers) {
    public static Reply problem(int status, String text, Map<String, String> headers) {
      return new Reply(status, outcome(text), headers);
    }
  }

  public interface Handler {
    Reply handle(Request request) throws Exception;
  }

  public ScriptedServer() throws IOException {
    this(HttpServer.create());
  }

  public ScriptedServer(SSLContext tls) throws IOException {
    this(secured(tls));
  }

  private ScriptedServer(HttpServer unbound) throws IOException {
    http = unbound;
    http.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    http.createContext("/", this::exchange);
    http.setExecutor(threads);
    http.start();
  }

  private static HttpServer secured(SSLContext tls) throws IOException {
    HttpsServer server = HttpsServer.create();
    server.setHttpsConfigurator(new HttpsConfigurator(tls));
    return server;
  }

  public String url() {
    return (http instanceof HttpsServer ? "https" : "http")
        + "://127.0.0.1:"
        + http.getAddress().getPort();
  }

  public List<JsonNode> observations() {
    return stored.entrySet().stream()
        .filter(entry -> entry.getKey().startsWith("Observation/"))
        .map(Map.Entry::getValue)
        .toList();
  }

  /** Does the write, and then keeps the client waiting until it gives up. */
  public Handler commitAndStall() {
    return request -> {
      Reply reply = usual(request);
      new CountDownLatch(1).await();
      return reply;
    };
  }

  /** Does the write, and answers as a gateway that gave up on it. */
  public Handler commitAndFail() {
    return request -> {
      usual(request);
      return Reply.problem(504, "no answer", Map.of());
    };
  }

  public Reply found(Request request) {
    ObjectNode found = JSON.createObjectNode();
    matching(request.query())
        .forEach(resource -> found.withArray("entry").addObject().set("resource", resource));
    return ok(found.toString());
  }

  public Reply usual(Request request) throws IOException {
    String path = request.path().substring(1);
    if (path.equals("metadata")) {
      return ok(
          """
    {"resourceType":"CapabilityStatement","fhirVersion":"4.0.1","rest":[{"mode":"server","interaction":[{"code":"%s"}],"resource":[{"type":"Observation",
    "interaction":[{"code":"create"},{"code":"%s"}],"conditionalCreate":%s,"searchParam":[{"name":"%s"}]}]}]}"""
              .formatted(
                  interaction,
                  updates ? "update" : "read",
                  conditionalCreate,
                  searches ? "identifier" : "patient"));
    } else if (request.method().equals("GET") && path.equals("Observation")) {
      return search.apply(request);
    } else if (request.method().equals("GET")) {
      return stored.containsKey(path)
          ? ok(stored.get(path).toString())
          : Reply.problem(404, "unknown", Map.of());
    } else if (request.method().equals("PUT")) {
      stored.put(path, JSON.readTree(request.body()));
      return ok("");
    }
    return path.isEmpty() ? bundle(JSON.readTree(request.body())) : create(request);
  }

  private Reply bundle(JsonNode bundle) throws IOException {
    ObjectNode reply = JSON.createObjectNode();
    ArrayNode entries = reply.putArray("entry");
    for (JsonNode entry : bundle.get("entry")) {
      int status = verdict.applyAsInt(entry.get("resource"));
      entries
          .addObject()
          .putObject("response")
          .put("status", status + " X")
          .set("outcome", JSON.readTree(outcome("not this one")));
      if (status == 200) {
        stored.put(entry.at("/request/url").asText(), entry.get("resource"));
      }
    }
    return ok(reply.toString());
  }

  private Reply create(Request request) throws IOException {
    String condition = request.header().apply("If-None-Exist");
    String id =
        Optional.ofNullable(conditionalCreate ? condition : null)
            .flatMap(query -> matching(query).findFirst())
            .map(found -> found.get("id").asText())
            .orElse("n" + stored.size());
    boolean created =
        stored.putIfAbsent(
                "Observation/" + id, ((ObjectNode) JSON.readTree(request.body())).put("id", id))
            == null;
    return new Reply(
        created ? 201 : 200, "", Map.of("Location", url() + "/Observation/" + id + "/_history/1"));
  }

  private Stream<JsonNode> matching(String query) {
    return observations().stream()
        .filter(resource -> query.contains(resource.at("/identifier/0/value").asText("?")));
  }

  private void exchange(HttpExchange exchange) {
    try (exchange) {
      Request request =
          new Request(
              exchange.getRequestMethod(),
              exchange.getRequestURI().getPath(),
              Objects.toString(exchange.getRequestURI().getQuery(), ""),
              exchange.getRequestHeaders()::getFirst,
              new String(exchange.getRequestBody().readAllBytes(), UTF_8));
      Reply reply = handler(request).handle(request);
      reply.headers().forEach(exchange.getResponseHeaders()::add);
      byte[] body = reply.body().getBytes(UTF_8);
      exchange.sendResponseHeaders(reply.status(), body.length == 0 ? -1 : body.length);
      exchange.getResponseBody().write(body);
    } catch (InterruptedException closed) {
      Thread.currentThread().interrupt();
    } catch (Exception fault) {
      throw new IllegalStateException(fault);
    }
  }

  private Handler handler(Request request) {
    if (routes.containsKey(request.path())) {
      return routes.get(request.path());
    } else if (!authorised.test(String.valueOf(request.header().apply("Authorization")))) {
      return any -> Reply.problem(401, "token expired", Map.of());
    } else if (request.method().equals("GET")) {
      return this::usual;
    }
    writes.incrementAndGet();
    return Objects.requireNonNullElse(script.poll(), this::usual);
  }

  public static Reply ok(String body) {
    return new Reply(200, body, Map.of());
  }

  private static String outcome(String text) {
    return "{\"resourceType\":\"OperationOutcome\",\"issue\":[{\"severity\":\"error\",\"diagnostics\":\""
        + text
        + "\"}]}";
  }

  @Override
  public void close() {
    threads.shutdownNow();
    http.stop(0);
  }
}

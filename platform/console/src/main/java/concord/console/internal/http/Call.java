package concord.console.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import concord.client.Study;
import concord.client.common.ConcordException;
import concord.client.common.Formats;
import concord.client.common.Listener;
import concord.client.recording.RecordingInfo;
import io.javalin.http.BadRequestResponse;
import io.javalin.http.ContentTooLargeResponse;
import io.javalin.http.Context;
import io.javalin.http.UnsupportedMediaTypeResponse;
import java.io.IOException;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One request, with the study as the logged-in user sees it. Its arguments come from the JSON body
 * or the query.
 */
public final class Call {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final int MAX_BODY_BYTES = 64 << 10;

  private final Context http;
  private final Optional<Study> study;
  private final Optional<Sessions.Session> session;
  private final Uploads uploads;
  private final List<String> warnings = new CopyOnWriteArrayList<>();

  private @Nullable JsonNode body;

  /** The answer of an operation that has no result of its own. */
  record Done(String message, List<String> warnings) {}

  public Call(
      Context http, Optional<Study> study, Optional<Sessions.Session> session, Uploads uploads) {
    this.http = http;
    this.session = session;
    this.uploads = uploads;
    this.study = study.map(open -> open.withListener(listener()));
  }

  static ConcordException noStudy() {
    return new ConcordException("No study is open. Open or begin one on the first page.");
  }

  public Context http() {
    return http;
  }

  public Study study() {
    return study.orElseThrow(Call::noStudy);
  }

  public Optional<Study> openStudy() {
    return study;
  }

  public Uploads uploads() {
    return uploads;
  }

  /** The file that an argument names by the id that its upload gave. */
  public Optional<Path> upload(String name) {
    return optional(name).map(id -> uploads.file(session.orElseThrow(), id));
  }

  public Path requiredUpload(String name) {
    return uploads.file(session.orElseThrow(), text(name));
  }

  public Optional<Sessions.Session> session() {
    return session;
  }

  public RecordingInfo recording() {
    return study().recordings().get(http.pathParam("id"));
  }

  /** Empty if it is absent or blank. */
  public Optional<String> optional(String name) {
    JsonNode value = body().path(name);
    if (value.isContainerNode()) {
      throw new BadRequestResponse("'" + name + "' must be a single value.");
    }
    return (value.isMissingNode() || value.isNull()
            ? Optional.ofNullable(http.queryParam(name))
            : Optional.of(value.asText()))
        .filter(text -> !text.isBlank());
  }

  public String text(String name) {
    return required(name, optional(name));
  }

  public boolean flag(String name) {
    return optional(name).filter("true"::equals).isPresent();
  }

  public Optional<Double> number(String name) {
    return parsed(
        name,
        "a number",
        text ->
            Optional.of(Double.parseDouble(text))
                .filter(value -> Math.abs(value) < 1e9)
                .orElseThrow(NumberFormatException::new));
  }

  public Optional<LocalDate> date(String name) {
    return parsed(name, "a date, such as 2025-03-31", LocalDate::parse);
  }

  public Optional<Duration> duration(String name) {
    return parsed(
        name,
        "a length of time, such as 10m",
        text -> Formats.parseDuration(text).orElseThrow(IllegalArgumentException::new));
  }

  public <T> Optional<T> parsed(String name, String what, Function<String, T> parse) {
    try {
      return optional(name).map(parse);
    } catch (IllegalArgumentException | DateTimeException wrong) {
      throw new BadRequestResponse("'" + name + "' must be " + what + ".");
    }
  }

  /** Applies an argument to a request, if it was given. */
  public static <R, V> R ifGiven(R request, Optional<V> argument, BiFunction<R, V, R> with) {
    return argument.map(value -> with.apply(request, value)).orElse(request);
  }

  /** A list of texts, or a single one. Blank ones are left out. */
  public List<String> list(String name) {
    return body().path(name).isArray()
        ? listIn(body().path(name))
        : optional(name).stream().toList();
  }

  /** An object of texts. */
  public Map<String, String> texts(String name) {
    return textsIn(body().path(name));
  }

  /** An object of lists. */
  public Map<String, List<String>> lists(String name) {
    Map<String, List<String>> lists = new LinkedHashMap<>();
    body()
        .path(name)
        .properties()
        .forEach(entry -> lists.put(entry.getKey(), listIn(entry.getValue())));
    return lists;
  }

  /** A list of objects of texts. */
  public List<Map<String, String>> rows(String name) {
    return body().path(name).valueStream().map(Call::textsIn).toList();
  }

  /** One of an enum's constants, in any letter case. */
  public <E extends Enum<E>> Optional<E> choice(String name, Class<E> type) {
    String known =
        Stream.of(type.getEnumConstants())
            .map(one -> one.name().toLowerCase(Locale.ROOT))
            .collect(joining(", "));
    return parsed(
        name, "one of " + known, text -> Enum.valueOf(type, text.toUpperCase(Locale.ROOT)));
  }

  public <T> T required(String name, Optional<T> value) {
    return value.orElseThrow(() -> new BadRequestResponse("'" + name + "' is needed."));
  }

  private static List<String> listIn(JsonNode node) {
    return (node.isArray() ? node.valueStream() : Stream.of(node))
        .map(value -> value.asText("").strip())
        .filter(text -> !text.isEmpty())
        .toList();
  }

  private static Map<String, String> textsIn(JsonNode node) {
    Map<String, String> texts = new LinkedHashMap<>();
    node.properties().forEach(entry -> texts.put(entry.getKey(), entry.getValue().asText("")));
    return texts;
  }

  /** Read when first needed, since the body of an upload is no JSON. */
  private JsonNode body() {
    if (body == null) {
      try {
        byte[] bytes = http.bodyInputStream().readNBytes(MAX_BODY_BYTES + 1);
        if (bytes.length > MAX_BODY_BYTES) {
          throw new ContentTooLargeResponse("A request may have up to 64 KiB.");
        }
        if (bytes.length > 0
            && !String.valueOf(http.contentType()).startsWith("application/json")) {
          throw new UnsupportedMediaTypeResponse("The body must be application/json.");
        }
        body = JSON.readTree(bytes);
      } catch (IOException malformed) {
        throw new BadRequestResponse("The body is not JSON.");
      }
    }
    return body;
  }

  /** Warnings go into the answer, and progress to the session. */
  public Listener listener() {
    return new Listener() {
      @Override
      public void warning(String message) {
        warnings.add(uploads.withoutFolders(message));
      }

      @Override
      public void info(String message) {
        progress(message);
      }

      @Override
      public void progress(String message) {
        session.ifPresent(own -> own.progress().set(message));
      }
    };
  }

  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** {@code result} is a record, or a list of them. */
  public <T> void reply(T result) {
    send(http, result);
  }

  public void done(String message) {
    reply(new Done(message, warnings()));
  }

  public static <T> void send(Context http, T result) {
    http.contentType("application/json").result(Formats.compactJson(result).getBytes(UTF_8));
  }
}

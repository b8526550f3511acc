package concord.app.internal.console;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import concord.common.internal.message.Notices;
import concord.common.internal.text.Durations;
import concord.report.internal.json.PrintedJson;
import concord.study.internal.folder.StudyFolder;
import concord.study.internal.state.Recording;
import io.javalin.http.BadRequestResponse;
import io.javalin.http.ContentTooLargeResponse;
import io.javalin.http.Context;
import io.javalin.http.UnsupportedMediaTypeResponse;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * One request, with the study in its caller's hands. Its arguments come from the JSON body or the
 * query.
 */
final class Call {
  private static final int MAX_BODY_BYTES = 64 << 10;

  private final Context http;
  private final StudyFolder study;
  private final Optional<Sessions.Session> session;
  private final JsonNode body;
  private final List<String> warnings = new CopyOnWriteArrayList<>();

  /** The answer of an operation that has no result of its own. */
  record Done(String message, List<String> warnings) {}

  Call(Context http, StudyFolder study, Optional<Sessions.Session> session) throws IOException {
    this.http = http;
    this.study = study;
    this.session = session;
    byte[] bytes = http.bodyInputStream().readNBytes(MAX_BODY_BYTES + 1);
    if (bytes.length > MAX_BODY_BYTES) {
      throw new ContentTooLargeResponse("A request may have up to 64 KiB.");
    }
    if (bytes.length > 0 && !String.valueOf(http.contentType()).startsWith("application/json")) {
      throw new UnsupportedMediaTypeResponse("The body must be application/json.");
    }
    try {
      body = PrintedJson.JSON.readTree(bytes);
    } catch (JsonProcessingException malformed) {
      throw new BadRequestResponse("The body is not JSON.");
    }
  }

  Context http() {
    return http;
  }

  StudyFolder study() {
    return study;
  }

  Optional<Sessions.Session> session() {
    return session;
  }

  Recording recording() throws IOException {
    return study.state().recording(http.pathParam("id"));
  }

  /** Empty if it is absent or blank. */
  Optional<String> optional(String name) {
    JsonNode value = body.path(name);
    if (value.isContainerNode()) {
      throw new BadRequestResponse("'" + name + "' must be a single value.");
    }
    return (value.isMissingNode() || value.isNull()
            ? Optional.ofNullable(http.queryParam(name))
            : Optional.of(value.asText()))
        .filter(text -> !text.isBlank());
  }

  String text(String name) {
    return optional(name).orElseThrow(() -> new BadRequestResponse("'" + name + "' is needed."));
  }

  boolean flag(String name) {
    return optional(name).filter("true"::equals).isPresent();
  }

  Optional<Double> number(String name) {
    return parsed(
        name,
        "a number",
        text ->
            Optional.of(Double.parseDouble(text))
                .filter(value -> Math.abs(value) < 1e9)
                .orElseThrow(NumberFormatException::new));
  }

  Optional<LocalDate> date(String name) {
    return parsed(name, "a date, such as 2025-03-31", LocalDate::parse);
  }

  Optional<Duration> duration(String name) {
    return parsed(
        name,
        "a length of time, such as 10m",
        text -> Durations.parse(text).orElseThrow(IllegalArgumentException::new));
  }

  <T> Optional<T> parsed(String name, String what, Function<String, T> parse) {
    try {
      return optional(name).map(parse);
    } catch (IllegalArgumentException | DateTimeException wrong) {
      throw new BadRequestResponse("'" + name + "' must be " + what + ".");
    }
  }

  /** An object of texts. */
  Map<String, String> texts(String name) {
    Map<String, String> texts = new LinkedHashMap<>();
    body.path(name)
        .properties()
        .forEach(entry -> texts.put(entry.getKey(), entry.getValue().asText("")));
    return texts;
  }

  /** Warnings go into the answer, and progress to the session. */
  Notices notices() {
    Consumer<String> progress = text -> session.ifPresent(own -> own.progress().set(text));
    progress.accept("");
    return Notices.to(
        (warning, text) -> {
          if (warning) {
            warnings.add(text);
          } else {
            progress.accept(text);
          }
        },
        progress);
  }

  List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** {@code result} is a record, or a list of them. */
  <T> void reply(T result) {
    send(http, result);
  }

  void done(String message) {
    reply(new Done(message, warnings()));
  }

  static <T> void send(Context http, T result) {
    try {
      http.contentType("application/json").result(PrintedJson.JSON.writeValueAsBytes(result));
    } catch (JsonProcessingException impossible) {
      throw new IllegalStateException("A result could not be written as JSON", impossible);
    }
  }
}

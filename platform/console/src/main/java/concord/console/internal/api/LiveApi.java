package concord.console.internal.api;

import static concord.console.internal.http.Call.ifGiven;
import static java.nio.charset.StandardCharsets.UTF_8;

import concord.client.ActiveRecording;
import concord.client.Study;
import concord.client.capture.ProtocolInfo;
import concord.client.capture.RecordingRequest;
import concord.client.capture.Rehearsal;
import concord.client.common.ConcordException;
import concord.client.common.Formats;
import concord.client.common.PermissionException;
import concord.client.people.Permission;
import concord.client.recording.RecordingInfo;
import concord.console.internal.http.Call;
import concord.console.internal.http.Route;
import concord.console.internal.http.Sessions;
import io.javalin.http.HandlerType;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** The running recording. */
public record LiveApi(LiveFeed feed, Sessions sessions) {
  private static final Duration MIN_PAUSE = Duration.ofMillis(80);
  private static final Duration MAX_PAUSE = Duration.ofMillis(400);

  record ProtocolRow(String title, List<PhaseRow> phases) {}

  record PhaseRow(String name, String instruction, String ending) {}

  public List<Route> routes() {
    return List.of(
        Route.get("/live", Permission.READ, this::frame).asPolled(),
        Route.get("/live/events", Permission.READ, this::stream).asPolled(),
        Route.open(HandlerType.GET, "/live/alerts", this::alerts),
        Route.get("/protocols/{name}", Permission.READ, LiveApi::protocol),
        Route.post("/live", Permission.RECORD, this::start),
        Route.post("/live/stop", Permission.RECORD, this::stop),
        Route.post("/live/marks", Permission.ANNOTATE, LiveApi::mark),
        Route.post("/live/next", Permission.RECORD, LiveApi::nextPhase),
        Route.post("/live/abort", Permission.RECORD, LiveApi::abort));
  }

  private void frame(Call call) {
    call.reply(Frame.of(feed, call.study(), Optional.empty()));
  }

  /**
   * A protocol may settle for longer than a log-in may be idle, and its warnings must stay in view.
   */
  private void alerts(Call call) {
    Sessions.Session session = sessions.requireEvenIfIdle(call.http());
    Optional<Study> study = sessions.studyOf(Optional.of(session));
    study.ifPresent(open -> open.require(Permission.READ));
    call.reply(Alerts.of(study.flatMap(Study::activeRecording), !sessions.isAlive(session)));
  }

  private void start(Call call) {
    RecordingRequest request =
        ifGiven(
            RecordingRequest.of(call.text("subject")),
            call.duration("duration"),
            RecordingRequest::withDuration);
    Optional<String> protocol = call.optional("protocol").map(name -> knownProtocol(call, name));
    request = ifGiven(request, protocol, RecordingRequest::withProtocol);
    feed.start(
        call.study(),
        call.flag("simulate")
            ? request.withRehearsal(Rehearsal.defaults().withOperator(true))
            : request);
    frame(call);
  }

  private static void protocol(Call call) {
    ProtocolInfo protocol =
        call.study().protocols().get(knownProtocol(call, call.http().pathParam("name")));
    call.reply(
        new ProtocolRow(
            protocol.title(),
            protocol.phases().stream()
                .map(step -> new PhaseRow(step.name(), step.instruction(), step.ending()))
                .toList()));
  }

  /** A browser may name a protocol, but no file of the server's machine. */
  private static String knownProtocol(Call call, String name) {
    if (!call.study().protocols().names().contains(name)) {
      throw new ConcordException("The study has no protocol '" + name + "'.");
    }
    return name;
  }

  private void stop(Call call) {
    RecordingInfo ended = active(call).stop().recording();
    feed.awaitEnd();
    call.reply(RecordingRow.of(ended, call.study().zone()));
  }

  /** In the caller's own name, whoever began the recording. */
  private static void mark(Call call) {
    ActiveRecording active = active(call);
    Duration ago = Seconds.toDuration(call.number("ago_s").orElse(0.0));
    Duration elapsed = active.elapsed().minus(ago);
    if (elapsed.isNegative() || ago.isNegative()) {
      throw new ConcordException("'ago_s' must lie between zero and the recording's length.");
    }
    String text = call.text("text");
    call.done(
        "Mark " + active.mark(elapsed, text) + ", at " + Formats.clock(elapsed) + ": " + text);
  }

  private static void nextPhase(Call call) {
    ActiveRecording active = active(call);
    call.parsed("phase", "a phase's number", Integer::valueOf)
        .ifPresentOrElse(active::nextPhase, active::nextPhase);
    call.done("On to the next phase.");
  }

  private static void abort(Call call) {
    active(call).abortProtocol();
    call.done("The protocol is aborted. The recording goes on.");
  }

  static ActiveRecording active(Call call) {
    return call.study()
        .activeRecording()
        .orElseThrow(() -> new ConcordException("No recording is running here."));
  }

  /**
   * Runs on the request's own thread, which is all that a slow browser can block. That browser then
   * gets what has gathered in one frame.
   */
  private void stream(Call call) throws IOException, InterruptedException {
    call.http().contentType("text/event-stream");
    OutputStream out = call.http().res().getOutputStream();
    Optional<Frame> last = Optional.empty();
    try {
      while (sessions.isAlive(call.session().orElseThrow())) {
        Frame frame = Frame.of(feed, call.study(), last);
        out.write(("data: " + Formats.compactJson(frame) + "\n\n").getBytes(UTF_8));
        out.flush();
        last = Optional.of(frame);
        Thread.sleep(MIN_PAUSE.toMillis());
        Optional<ActiveRecording> active = call.study().activeRecording();
        if (active.isPresent()) {
          active.get().awaitValues(frame.count(), MAX_PAUSE);
        } else {
          Thread.sleep(MAX_PAUSE.toMillis());
        }
      }
    } catch (IOException | PermissionException ended) {
      // The page was closed, or its account was disabled.
    }
  }
}

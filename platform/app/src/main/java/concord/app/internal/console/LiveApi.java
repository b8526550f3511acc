package concord.app.internal.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import concord.capture.internal.live.LivePlan;
import concord.capture.internal.live.RecordingController;
import concord.capture.internal.protocol.Protocol;
import concord.capture.internal.recording.Capture;
import concord.common.internal.message.RefusedException;
import concord.common.internal.text.Durations;
import concord.common.internal.text.Format;
import concord.report.internal.json.PrintedJson;
import concord.study.internal.event.Permission;
import concord.study.internal.folder.StudyFolder;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** The running recording. */
record LiveApi(Desk desk, Sessions sessions) {
  private static final Duration MIN_PAUSE = Duration.ofMillis(80);
  private static final Duration MAX_PAUSE = Duration.ofMillis(400);

  List<Route> routes() {
    return List.of(
        Route.get(
            "/live",
            Permission.READ,
            call -> call.reply(Frame.of(desk, call.study(), Optional.empty()))),
        Route.get("/live/events", Permission.READ, this::stream),
        Route.post("/live", Permission.RECORD, this::start),
        Route.post(
            "/live/stop",
            Permission.RECORD,
            call ->
                call.reply(RecordingRow.of(desk.stop(call.study()), call.study().config().zone()))),
        Route.post("/live/marks", Permission.ANNOTATE, this::mark),
        Route.post(
            "/live/next",
            Permission.RECORD,
            call -> {
              RecordingController lead = desk.controlledBy(call.study()).lead();
              call.parsed("phase", "a phase's number", Integer::valueOf)
                  .ifPresentOrElse(lead::next, lead::next);
              call.done("On to the next phase.");
            }),
        Route.post(
            "/live/abort",
            Permission.RECORD,
            call -> {
              desk.controlledBy(call.study()).lead().abort();
              call.done("The protocol is given up. The recording goes on.");
            }));
  }

  private void start(Call call) throws IOException {
    StudyFolder study = call.study();
    String subject = call.text("subject");
    Optional<String> name = call.optional("protocol");
    if (name.isPresent() && !Protocol.names(study.folder()).contains(name.get())) {
      throw new RefusedException("The study has no protocol '" + name.get() + "'.");
    }
    Optional<LivePlan.Simulating> simulating =
        Optional.of(
                new LivePlan.Simulating(
                    subject.hashCode(), study.now().atZone(study.config().zone()), 1, true))
            .filter(any -> call.flag("simulate"));
    desk.start(
        study,
        new LivePlan(
            subject,
            List.of(),
            call.duration("duration"),
            name.isPresent()
                ? Optional.of(Protocol.named(name.get(), study.folder()))
                : Optional.empty(),
            simulating));
    call.reply(Frame.of(desk, study, Optional.empty()));
  }

  /** In the caller's own name, whoever began the recording. */
  private void mark(Call call) throws IOException {
    RecordingController lead =
        desk.running()
            .orElseThrow(() -> new RefusedException("No recording is running here."))
            .lead();
    Capture capture = lead.capture();
    Duration elapsed =
        capture.elapsed().minus(Durations.ofSeconds(call.number("ago_s").orElse(0.0)));
    if (elapsed.isNegative() || elapsed.compareTo(capture.elapsed()) > 0) {
      throw new RefusedException("'ago_s' must lie between zero and the recording's length.");
    }
    String text = call.text("text");
    int number = lead.mark(call.study(), elapsed, text);
    call.done("Mark " + number + ", at " + Format.clock(elapsed) + ": " + text);
  }

  /**
   * On the request's own thread, which is all that a slow browser can block. It then gets what has
   * gathered, in one frame.
   */
  private void stream(Call call) throws IOException, InterruptedException {
    call.http().contentType("text/event-stream");
    OutputStream out = call.http().res().getOutputStream();
    Optional<Frame> last = Optional.empty();
    while (sessions.isAlive(call.session().orElseThrow()) && call.study().allows(Permission.READ)) {
      Frame frame = Frame.of(desk, call.study(), last);
      try {
        out.write(("data: " + PrintedJson.JSON.writeValueAsString(frame) + "\n\n").getBytes(UTF_8));
        out.flush();
      } catch (IOException pageClosed) {
        return;
      }
      last = Optional.of(frame);
      Thread.sleep(MIN_PAUSE.toMillis());
      Optional<Desk.Running> running = desk.running();
      if (running.isPresent()) {
        running.get().board().awaitAfter(frame.count(), MAX_PAUSE);
      } else {
        Thread.sleep(MAX_PAUSE.toMillis());
      }
    }
  }
}

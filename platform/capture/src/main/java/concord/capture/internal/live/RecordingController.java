package concord.capture.internal.live;

import static java.util.stream.Collectors.toSet;

import concord.api.Role;
import concord.api.Sample;
import concord.api.export.AlignedSample;
import concord.capture.internal.protocol.ProtocolCourse;
import concord.capture.internal.protocol.ProtocolRun;
import concord.capture.internal.protocol.Stage;
import concord.capture.internal.recording.Capture;
import concord.capture.internal.recording.Recorder;
import concord.capture.internal.recording.RecordingPlan;
import concord.capture.internal.recording.SimulatedRecording;
import concord.capture.internal.simulation.Course;
import concord.capture.internal.simulation.Simulation;
import concord.common.internal.message.Notices;
import concord.common.internal.message.RefusedException;
import concord.common.internal.text.Format;
import concord.study.internal.annotation.AnnotationService;
import concord.study.internal.annotation.ClockSkew;
import concord.study.internal.config.Device;
import concord.study.internal.event.Manifest;
import concord.study.internal.event.Mark;
import concord.study.internal.folder.StudyFolder;
import concord.study.internal.journal.DecodedSink;
import concord.study.internal.plugin.PluginRegistry;
import concord.study.internal.state.Recording;
import concord.study.internal.state.StudyState;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;

/**
 * A running recording with all that its operator can do: marks, the protocol's phases, and the
 * stop. Any thread may use it.
 */
public final class RecordingController {

  /** How long a simulated operator takes. */
  private static final Duration UNATTENDED_WAIT = Duration.ofSeconds(45);

  private static final Duration UNATTENDED_DRAW = Duration.ofSeconds(20);

  /** A sensor that gives no good value never becomes stable, and a real operator would go on. */
  private static final Duration UNATTENDED_PATIENCE = Duration.ofMinutes(10);

  private final StudyFolder study;
  private final Capture capture;
  private final LivePlan plan;
  private final List<Device> devices;
  private final Notices notices;
  private final ClockSkew skew;
  private final Optional<ProtocolRun> run;
  private final Optional<ProtocolCourse> course;
  private final CountDownLatch due = new CountDownLatch(1);
  private final Map<String, ArrivedResults> arrived = new ConcurrentHashMap<>();
  private String lastHeadRead = "";
  private int marksRead;
  private boolean hasDrawnInPhase;

  private RecordingController(
      StudyFolder study,
      Capture capture,
      LivePlan plan,
      List<Device> devices,
      Optional<ProtocolCourse> course,
      Notices notices) {
    this.study = study;
    this.capture = capture;
    this.plan = plan;
    this.devices = devices;
    this.course = course;
    this.skew = new ClockSkew(study, capture.manifest());
    this.notices = notices;
    this.run =
        plan.protocol()
            .map(
                protocol ->
                    new ProtocolRun(
                        protocol,
                        devices.stream()
                            .filter(device -> device.role().equals(Optional.of(Role.REFERENCE)))
                            .map(Device::name)
                            .collect(toSet()),
                        this::happened));
  }

  /**
   * Checks the plan, and starts to record. {@code view} gives what else follows each device's
   * results.
   */
  public static RecordingController start(
      StudyFolder study,
      PluginRegistry plugins,
      LivePlan plan,
      Function<String, DecodedSink> view,
      Notices notices)
      throws IOException {
    RecordingPlan recording =
        new RecordingPlan(
            plan.subject(),
            plan.devices(),
            plan.protocol()
                .map(
                    protocol ->
                        new RecordingPlan.Guide(
                            protocol.name(), protocol.sets(), protocol.text())));
    List<Device> described = recording.devices(study, plugins);
    List<Device> devices =
        plan.simulating().isPresent()
            ? SimulatedRecording.simulated(described)
            : described.stream().filter(device -> device.port().isPresent()).toList();
    if (plan.protocol()
        .filter(protocol -> protocol.bench() && !plan.subject().equals(Manifest.BENCH))
        .isPresent()) {
      throw new RefusedException(
          "The protocol "
              + plan.protocol().get().name()
              + " is for a gas chamber, not for a person. Give --bench in place of --subject.");
    }
    if (!devices.isEmpty()) {
      plan.protocol().ifPresent(protocol -> protocol.check(devices, notices));
    }
    Optional<ProtocolCourse> course =
        plan.simulating().isPresent() ? plan.protocol().map(ProtocolCourse::new) : Optional.empty();
    LivePlan.Simulating how = plan.simulating().orElse(null);
    Capture capture =
        how == null
            ? new Recorder(study, plugins, notices).prepare(recording)
            : SimulatedRecording.prepare(
                study,
                plugins,
                recording,
                new Simulation(how.seed(), how.start(), course.map(Course.class::cast)),
                how.speed(),
                notices);
    RecordingController controller =
        new RecordingController(study, capture, plan, devices, course, notices);
    capture.start(
        new Capture.Watcher() {
          @Override
          public DecodedSink of(String device) {
            return controller
                .observer(device)
                .and(controller.resultsOf(device))
                .and(view.apply(device));
          }

          @Override
          public boolean tick(Duration elapsed) {
            return controller.tick(elapsed);
          }

          @Override
          public void ended() {
            controller.due.countDown();
          }
        });
    return controller;
  }

  public List<Device> devices() {
    return devices;
  }

  public Capture capture() {
    return capture;
  }

  /** The blood results that have come so far. They enter the study when the recording ends. */
  public List<AlignedSample> bloodResults() {
    return arrived.values().stream().flatMap(device -> device.samples().stream()).toList();
  }

  public Optional<ProtocolRun.PhaseStatus> phaseStatus() {
    return run.flatMap(ProtocolRun::phaseStatus);
  }

  /**
   * Waits until the recording should be stopped, but no longer than this. Call it again and again:
   * it also hears what other commands say.
   */
  public boolean awaitDue(Duration timeout) throws InterruptedException {
    checkClockSkew();
    readOtherCommands();
    return due.await(timeout.toNanos(), TimeUnit.NANOSECONDS);
  }

  /** Notes a moment, which is past if the text took time to type. Gives the mark's number. */
  public int mark(Duration elapsed, String text) throws IOException {
    return mark(study, elapsed, text);
  }

  /** The same in the name of whoever has opened the study, who need not have begun to record. */
  public int mark(StudyFolder author, Duration elapsed, String text) throws IOException {
    int number = note(author, Mark.typed(at(elapsed), text));
    readOtherCommands();
    return number;
  }

  public void next() {
    run.ifPresent(protocol -> protocol.next(capture.elapsed()));
  }

  /** For an operator whose view may be late: refuses unless the phase of this number still runs. */
  public void next(int phase) {
    if (run.filter(protocol -> protocol.next(capture.elapsed(), phase)).isEmpty()) {
      throw new RefusedException("Phase " + phase + " is not running, so nothing was skipped.");
    }
  }

  /** The recording goes on, since the subject's recovery matters most just then. */
  public void abort() {
    run.ifPresent(
        protocol -> protocol.abort(capture.elapsed(), "the operator aborted the protocol"));
  }

  /** Makes {@link #awaitDue} return true. */
  public void requestStop() {
    due.countDown();
  }

  public Recording stop() throws IOException {
    run.ifPresent(protocol -> protocol.abort(capture.elapsed(), "the recording was stopped"));
    Recording ended = capture.stop();
    try {
      study.state().specimens().doubtsAbout(ended).forEach(notices::warn);
    } catch (IOException | RefusedException fault) {
      notices.warn("It is saved, but its blood gases could not be checked: " + fault.getMessage());
    }
    return ended;
  }

  /** The devices that gave no measurement, less those that may well stay silent for so long. */
  public List<String> silentDevices(Recording ended) {
    Duration excusable = ended.end().orElseThrow().length().plus(Duration.ofHours(1));
    return devices.stream()
        .filter(device -> device.longestSilence().compareTo(excusable) < 0)
        .map(Device::name)
        .filter(
            name ->
                capture.devicesWithoutMeasurements().contains(name)
                    || ended
                        .currentRun(name)
                        .filter(found -> found.summary().tally().accepted() > 0)
                        .isEmpty())
        .toList();
  }

  private ArrivedResults resultsOf(String device) {
    return arrived.computeIfAbsent(
        device,
        name -> new ArrivedResults(capture.manifest(), capture.manifest().setup(name).zone()));
  }

  private DecodedSink observer(String device) {
    return new DecodedSink() {
      @Override
      public void sample(Duration arrival, Sample sample) {
        run.ifPresent(protocol -> protocol.observe(device, arrival, sample));
      }
    };
  }

  private boolean tick(Duration elapsed) {
    run.ifPresent(
        protocol -> {
          protocol.tick(elapsed);
          if (plan.simulating().filter(how -> !how.attended()).isPresent()) {
            playOperator(protocol, elapsed);
          }
        });
    if (run.filter(ProtocolRun::isFinished).isPresent()
        || plan.duration().filter(length -> elapsed.compareTo(length) >= 0).isPresent()) {
      due.countDown();
    }
    return due.getCount() > 0;
  }

  /**
   * Waits a while in each phase that needs the operator, and draws blood once in it if the protocol
   * is made for that.
   */
  private void playOperator(ProtocolRun protocol, Duration elapsed) {
    if (protocol.waited().compareTo(UNATTENDED_WAIT) >= 0
        || protocol.waitedForStability().compareTo(UNATTENDED_PATIENCE) >= 0) {
      protocol.next(elapsed);
      hasDrawnInPhase = false;
    } else if (!hasDrawnInPhase
        && protocol.waited().compareTo(UNATTENDED_DRAW) >= 0
        && !plan.protocol().orElseThrow().drawGap().isZero()) {
      hasDrawnInPhase = true;
      Duration whole = elapsed.truncatedTo(ChronoUnit.SECONDS);
      course.ifPresent(subject -> subject.drawn(whole));
      try {
        note(study, Mark.typed(at(whole), "blood drawn"));
      } catch (IOException | RefusedException fault) {
        notices.warn("A draw could not be noted in the ledger: " + fault.getMessage());
      }
    }
  }

  /** A fault of the ledger must not end a recording whose bytes are still being kept. */
  private void happened(Duration time, Mark.Kind kind, String text, Optional<Stage> stage) {
    if (kind == Mark.Kind.PHASE || kind == Mark.Kind.ABORT) {
      course.ifPresent(subject -> subject.begin(time, stage));
    }
    if (stage.isPresent()) {
      notices
          .at(time)
          .info("%s, %s: %s".formatted(text, stage.get().ending(), stage.get().instruction()));
    } else if (kind != Mark.Kind.END) {
      notices.at(time).warn(text + (text.endsWith(".") ? "" : "."));
    }
    try {
      note(study, new Mark(at(time), kind, text, stage.flatMap(Stage::level).orElse(null)));
    } catch (IOException | RefusedException fault) {
      notices.warn("That could not be noted in the ledger: " + fault.getMessage());
    }
  }

  private void checkClockSkew() {
    if (plan.simulating().isPresent()) {
      return;
    }
    try {
      Duration elapsed = capture.elapsed();
      Optional<Duration> ahead = skew.update(elapsed);
      if (ahead.isPresent()) {
        String news =
            "The computer's clock is now %s %s the recording's: it was set, or the computer slept"
                .formatted(
                    Format.clock(ahead.get().abs()),
                    ahead.get().isNegative() ? "behind" : "ahead of");
        notices
            .at(elapsed)
            .warn(
                news
                    + ". Devices stay aligned with each other, but times from other clocks, such as an analyser's, may not fit.");
        mark(elapsed, news);
      }
    } catch (IOException | RefusedException fault) {
      notices.warn("A change of the computer's clock could not be noted: " + fault.getMessage());
    }
  }

  private synchronized void readOtherCommands() {
    try {
      StudyState state = study.state();
      if (state.head().equals(lastHeadRead)) {
        return;
      }
      lastHeadRead = state.head();
      if (state.subject(plan.subject()).isWithdrawn() && due.getCount() > 0) {
        notices.warn(plan.subject() + " has withdrawn, so the recording stops.");
        due.countDown();
      }
      List<Mark> marks = state.recording(capture.manifest().id()).marks();
      for (int at = marksRead; at < marks.size(); at++) {
        Mark mark = marks.get(at);
        if (mark.kind() == Mark.Kind.DRAW) {
          Duration drawn = sinceStart(mark);
          // A draw that was undone is no longer of this kind, and so does not count as the last.
          Optional<Duration> last =
              marks.subList(0, at).stream()
                  .filter(earlier -> earlier.kind() == Mark.Kind.DRAW)
                  .map(this::sinceStart)
                  .reduce((first, next) -> next);
          run.ifPresent(protocol -> protocol.drawn(drawn, last));
          course.ifPresent(subject -> subject.drawn(drawn));
        } else if (mark.kind() == Mark.Kind.NEXT) {
          next();
        }
      }
      marksRead = marks.size();
    } catch (IOException | RefusedException fault) {
      notices.warn(
          "The ledger could not be read, but the recording goes on: " + fault.getMessage());
    }
  }

  private int note(StudyFolder author, Mark mark) throws IOException {
    return new AnnotationService(author)
        .mark(capture.manifest().id(), mark, capture.manifest().start());
  }

  private Duration sinceStart(Mark mark) {
    return Duration.between(capture.manifest().start(), mark.time());
  }

  private Instant at(Duration elapsed) {
    return capture.manifest().start().plus(elapsed.truncatedTo(ChronoUnit.MILLIS));
  }
}

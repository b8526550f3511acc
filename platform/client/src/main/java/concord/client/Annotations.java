package concord.client;

import static concord.client.internal.check.Arguments.requireNoNull;

import concord.analysis.internal.annotation.ClockService;
import concord.analysis.internal.annotation.ExclusionService;
import concord.analysis.internal.timing.TimeFrames;
import concord.client.common.InvalidRequestException;
import concord.client.internal.mapping.People;
import concord.client.internal.mapping.RecordingResults;
import concord.client.internal.mapping.TimeSpecs;
import concord.client.internal.runtime.StudyContext;
import concord.client.people.Password;
import concord.client.recording.ExclusionRequest;
import concord.client.recording.ExclusionResult;
import concord.client.recording.MarkInfo;
import concord.client.recording.Moment;
import concord.client.recording.SyncPoint;
import concord.common.internal.message.RefusedException;
import concord.study.internal.account.AccountService;
import concord.study.internal.annotation.AnnotationService;
import concord.study.internal.annotation.ClockSkew;
import concord.study.internal.annotation.TimeSpec;
import concord.study.internal.audit.SignatureService;
import concord.study.internal.clock.ClockCorrection;
import concord.study.internal.event.Exclusion;
import concord.study.internal.event.Mark;
import concord.study.internal.event.Privilege;
import concord.study.internal.folder.StudyFolder;
import concord.study.internal.state.Recording;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;

/**
 * What users add to one recording, while it runs or afterwards. Each addition is a new entry in the
 * ledger, and no stored value changes.
 */
public final class Annotations {
  private final StudyContext context;
  private final String id;

  Annotations(StudyContext context, String id) {
    this.context = context;
    this.id = id;
  }

  /**
   * Marks the present moment of a running recording. A text such as "blood drawn" makes a mark to
   * which a blood gas can be tied.
   */
  public MarkInfo mark(String text) {
    requireNoNull(text);
    return add(Optional.empty(), time -> Mark.typed(time, text));
  }

  /** The same at any moment. */
  public MarkInfo mark(Moment at, String text) {
    requireNoNull(at, text);
    return add(Optional.of(at), time -> Mark.typed(time, text));
  }

  /**
   * Begins a phase, which lasts until the next.
   *
   * @param at empty for the present moment of a running recording
   * @param level the gas level that is set, where there is one
   */
  public MarkInfo beginPhase(Optional<Moment> at, String name, Optional<Double> level) {
    requireNoNull(at, name, level);
    if (level.isPresent() && !Double.isFinite(level.get())) {
      throw new InvalidRequestException("level", "must be a number.");
    }
    return add(at, time -> new Mark(time, Mark.Kind.PHASE, name, level.orElse(null)));
  }

  /** Asks the program that is making this recording to go on to its protocol's next phase. */
  public MarkInfo requestNextPhase() {
    context.run(() -> context.study().require(Privilege.RECORD));
    return add(
        Optional.empty(), time -> new Mark(time, Mark.Kind.NEXT, "asked for the next phase", null));
  }

  /** Retracts a mark that was made in error. It keeps its number. */
  public void retractMark(int number, String reason) {
    requireNoNull(number, reason);
    context.run(() -> service().retract(id, number, reason));
  }

  /** Leaves values out of results. An exclusion that would cover no value is refused. */
  public ExclusionResult exclude(ExclusionRequest request) {
    requireNoNull(request);
    return context.call(
        () -> {
          Recording recording = context.state().recording(id);
          TimeSpec.Frame frame = TimeFrames.aligned(context.study(), recording);
          Function<Moment, Instant> time = moment -> TimeSpecs.spec(moment).in(frame);
          Exclusion exclusion =
              new Exclusion(
                  request.device().orElse(null),
                  request.channel().orElse(null),
                  request.from().map(time).orElse(null),
                  request.to().map(time).orElse(null),
                  request.reason());
          long values = new ExclusionService(context.study()).exclude(recording, exclusion);
          return new ExclusionResult(
              recording.end().isPresent() ? OptionalLong.of(values) : OptionalLong.empty(),
              exclusion.describe(frame.zone()));
        });
  }

  /** Takes back the exclusion that has this number. */
  public void restore(int exclusion, String reason) {
    requireNoNull(exclusion, reason);
    context.run(() -> service().restore(id, exclusion, reason));
  }

  /**
   * Adds an offset to a device's times, and returns the correction in words. It replaces any
   * earlier one, so zero removes that.
   *
   * @param reason required in a regulated study
   */
  public String shiftClock(String device, Duration offset, Optional<String> reason) {
    requireNoNull(device, offset, reason);
    return correctClock(
        device,
        reason,
        recording ->
            List.of(
                new ClockCorrection.Sync(
                    recording.manifest().start(), recording.manifest().start().plus(offset))));
  }

  /** Moves a device's times from where they now are, and keeps any correction of its drift. */
  public String moveClock(String device, Duration by, Optional<String> reason) {
    requireNoNull(device, by, reason);
    return correctClock(
        device,
        reason,
        recording ->
            recording
                .currentRun(device)
                .map(run -> run.amendments().clock())
                .orElse(ClockCorrection.NONE)
                .movedBy(by, recording.manifest().start())
                .points());
  }

  /** As {@link #shiftClock}, by sync points. Two or more correct the clock's drift as well. */
  public String syncClock(String device, List<SyncPoint> points, Optional<String> reason) {
    requireNoNull(device, points, reason);
    if (points.isEmpty()) {
      throw new InvalidRequestException("sync", "needs at least one point.");
    }
    return correctClock(
        device,
        reason,
        recording ->
            points.stream()
                .map(point -> TimeSpecs.sync(point, recording, device, context.zone()))
                .toList());
  }

  /**
   * Signs the recording as it stands, and returns the signature in words. Being logged in is not
   * enough: each signature takes the password.
   *
   * @param meaning what the signer attests, such as "reviewed"
   */
  public String sign(String meaning, String account, Password password) {
    requireNoNull(meaning, account, password);
    return context.call(
        () -> {
          StudyFolder signer =
              new AccountService(context.study()).logIn(account, People.secret(password));
          List<String> signatures =
              context.describe(new SignatureService(signer).sign(id, meaning)).signatures();
          return signatures.get(signatures.size() - 1);
        });
  }

  private MarkInfo add(Optional<Moment> at, Function<Instant, Mark> markAt) {
    return context.call(
        () -> {
          Recording recording = context.state().recording(id);
          if (at.isEmpty() && recording.end().isPresent()) {
            throw new RefusedException(
                "The recording " + id + " has ended. Say when the moment was, with --at.");
          }
          TimeSpec.Frame frame = TimeFrames.aligned(context.study(), recording);
          Mark mark =
              markAt.apply(
                  at.isPresent()
                      ? TimeSpecs.spec(at.get()).in(frame)
                      : new ClockSkew(context.study(), recording.manifest()).now());
          return RecordingResults.mark(id, service().mark(id, mark, frame.start()), mark);
        });
  }

  private String correctClock(
      String device,
      Optional<String> reason,
      Function<Recording, List<ClockCorrection.Sync>> points) {
    return context.call(
        () -> {
          Recording recording = context.state().recording(id);
          recording.requireDevice(device);
          ClockCorrection correction = new ClockCorrection(points.apply(recording));
          new ClockService(context.study()).correct(recording, device, correction, reason);
          return correction.describe(recording.manifest().start());
        });
  }

  private AnnotationService service() {
    return new AnnotationService(context.study());
  }
}

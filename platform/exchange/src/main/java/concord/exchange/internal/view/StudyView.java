package concord.exchange.internal.view;

import concord.api.export.DeviceData;
import concord.api.export.StudyData;
import concord.common.internal.message.Notices;
import concord.common.internal.message.Progress;
import concord.common.internal.message.RefusedException;
import concord.study.internal.event.LedgerEvent;
import concord.study.internal.event.Manifest;
import concord.study.internal.event.RunSummary;
import concord.study.internal.folder.StudyFolder;
import concord.study.internal.run.UnsealedRuns;
import concord.study.internal.state.Recording;
import concord.study.internal.state.Run;
import concord.study.internal.state.StudyState;
import java.io.IOException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A study as an exporter or a publisher sees it. */
public final class StudyView implements StudyData {
  private final StudyFolder study;
  private final StudyState state;
  private final ExportScope scope;
  private final boolean withRunning;
  private final List<RunData> runs;

  private record ApprovalView(String number, String protocolVersion, boolean suspended)
      implements StudyData.Approval {}

  private record SubjectView(
      String code,
      String enrolledIn,
      Optional<String> consentForm,
      LocalDate consentDate,
      Optional<LocalDate> consentExpiry,
      Map<String, String> attributes)
      implements StudyData.Subject {}

  private StudyView(
      StudyFolder study,
      StudyState state,
      ExportScope scope,
      boolean withRunning,
      List<RunData> runs) {
    this.withRunning = withRunning;
    this.scope = scope;
    this.study = study;
    this.state = state;
    this.runs = runs;
  }

  /**
   * The finished recordings in a scope and, if asked, what the running ones have so far. {@code
   * work} names the progress.
   */
  public static StudyView of(
      StudyFolder study,
      ExportScope scope,
      boolean withRunning,
      Predicate<Run> wanted,
      String work,
      Notices notices)
      throws IOException {
    StudyState state = study.state();
    List<Run> runs = new ArrayList<>();
    for (Recording recording : chosen(state, scope)) {
      runs.addAll(
          recording.end().isPresent()
              ? recording.currentRuns()
              : withRunning ? UnsealedRuns.of(study, recording) : List.of());
    }
    runs.removeIf(wanted.negate());
    return of(study, state, scope, withRunning, runs, work, notices);
  }

  /**
   * The runs in a scope of those who have withdrawn. They serve to find what a server must retract,
   * and never leave.
   */
  public static StudyView ofWithdrawn(
      StudyFolder study, ExportScope scope, Predicate<Run> wanted, Notices notices)
      throws IOException {
    StudyState state = study.state();
    List<Run> runs =
        inScope(state, scope)
            .filter(recording -> state.subject(recording.manifest().subject()).isWithdrawn())
            .flatMap(recording -> recording.currentRuns().stream())
            .filter(wanted)
            .toList();
    return of(study, state, scope, false, runs, "Comparing", notices);
  }

  /**
   * Whether a scope names subjects or recordings, and all of them are of those who have withdrawn.
   */
  public static boolean isOnlyOfWithdrawn(StudyState state, ExportScope scope) {
    return !(scope.subjects().isEmpty() && scope.recordings().isEmpty())
        && inScope(state, scope)
            .allMatch(recording -> state.subject(recording.manifest().subject()).isWithdrawn());
  }

  private static StudyView of(
      StudyFolder study,
      StudyState state,
      ExportScope scope,
      boolean withRunning,
      List<Run> runs,
      String work,
      Notices notices) {
    Map<String, Instant> sealed = new HashMap<>();
    state
        .history()
        .forEach(
            item ->
                runsIn(item.event()).forEach(run -> sealed.put(run.sha256(), item.entry().time())));
    Progress progress =
        new Progress(
            work, runs.stream().mapToLong(run -> run.summary().tally().samples()).sum(), notices);
    return new StudyView(
        study,
        state,
        scope,
        withRunning,
        runs.stream()
            .map(
                run ->
                    new RunData(
                        study,
                        state.recording(run.manifest().id()),
                        run,
                        Optional.ofNullable(sealed.get(run.summary().sha256())),
                        scope,
                        state.subject(run.manifest().subject()).isWithdrawn(),
                        progress))
            .toList());
  }

  private static List<Recording> chosen(StudyState state, ExportScope scope) {
    List<String> ids = scope.recordings().stream().map(id -> state.recording(id).id()).toList();
    Stream.concat(
            scope.subjects().stream(),
            ids.stream().map(id -> state.recording(id).manifest().subject()))
        .filter(code -> state.subject(code).isWithdrawn())
        .findAny()
        .ifPresent(
            code -> {
              throw new RefusedException(
                  code + " has withdrawn, so their data does not leave the study.");
            });
    return inScope(state, scope)
        .filter(recording -> !state.subject(recording.manifest().subject()).isWithdrawn())
        .toList();
  }

  private static Stream<Recording> inScope(StudyState state, ExportScope scope) {
    List<String> ids = scope.recordings().stream().map(id -> state.recording(id).id()).toList();
    return state.recordings().stream()
        .filter(
            recording ->
                (ids.isEmpty() || ids.contains(recording.id()))
                    && (scope.subjects().isEmpty()
                        || scope.subjects().contains(recording.manifest().subject())));
  }

  private static Stream<RunSummary> runsIn(LedgerEvent event) {
    return event instanceof LedgerEvent.RecordingEnded ended
        ? ended.runs().stream()
        : event instanceof LedgerEvent.Reprocessed again
            ? again.reruns().stream().map(LedgerEvent.Rerun::run)
            : Stream.empty();
  }

  public List<Run> runs() {
    return runs.stream().map(RunData::source).toList();
  }

  /** How many values its devices have given so far. */
  public long given() {
    return runs.stream().mapToLong(RunData::given).sum();
  }

  /** What the user should know before it leaves. */
  public Stream<String> cautions() {
    return Stream.of(
            withdrawn(), state.specimens().doubts().stream(), undated(), running(), phaseless())
        .flatMap(Function.identity());
  }

  public boolean hasWithdrawals() {
    return withdrawn().findAny().isPresent();
  }

  /** Once the values have been read: a warning for each chosen channel that had none. */
  public Stream<String> unmetChannels() {
    return scope.channels().stream()
        .filter(chosen -> runs.stream().noneMatch(run -> run.met(chosen)))
        .map(
            chosen ->
                "The study has no channel or device '"
                    + chosen
                    + "'. 'concord status' lists the channels.");
  }

  private Stream<String> withdrawn() {
    return state.subjects().stream()
        .filter(subject -> subject.isWithdrawn())
        .map(subject -> subject.code() + " has withdrawn, and is left out.");
  }

  private Stream<String> undated() {
    return manifests()
        .filter(manifest -> !manifest.dated())
        .map(
            manifest ->
                "The recording "
                    + manifest.id()
                    + " was imported without --start, so only the intervals between its times are true.");
  }

  private Stream<String> running() {
    return chosen(state, scope).stream()
        .filter(recording -> !withRunning && recording.end().isEmpty())
        .map(Recording::leftOutAsRunning);
  }

  private Stream<String> phaseless() {
    return manifests()
        .filter(
            manifest ->
                scope.sampling().byPhase() && state.recording(manifest.id()).phases().isEmpty())
        .map(
            manifest ->
                "The recording %s of %s has no phases, and so gives no means."
                    .formatted(manifest.id(), manifest.subject()));
  }

  private Stream<Manifest> manifests() {
    return runs().stream().map(Run::manifest).distinct();
  }

  /** Refuses to go on if someone has withdrawn since this view was taken. */
  public void checkStillConsented(StudyState now) {
    runs.forEach(run -> run.checkStillConsented(now));
  }

  @Override
  public String id() {
    return state.id();
  }

  @Override
  public String title() {
    return study.config().title();
  }

  @Override
  public ZoneId zone() {
    return study.config().zone();
  }

  @Override
  public Optional<StudyData.Approval> approval() {
    return state
        .authority()
        .approval()
        .map(terms -> new ApprovalView(terms.number(), terms.protocolVersion(), terms.suspended()));
  }

  @Override
  public List<StudyData.Subject> subjects() {
    return runs.stream()
        .filter(run -> !run.bench())
        .map(RunData::subject)
        .distinct()
        .map(state::subject)
        .<StudyData.Subject>map(
            subject ->
                new SubjectView(
                    subject.code(),
                    state.enrolledIn(subject.code()),
                    Optional.ofNullable(subject.consent().form()),
                    subject.consent().date(),
                    Optional.ofNullable(subject.consent().expires()),
                    subject.attributes()))
        .toList();
  }

  @Override
  public List<DeviceData> devices() {
    return List.copyOf(runs);
  }

  @Override
  public boolean hasEveryRecording() {
    return scope.recordings().isEmpty();
  }

  @Override
  public List<StudyData.Code> codes(String device, String channel) {
    Map<String, List<StudyData.Code>> codes = study.config().codes();
    return codes.getOrDefault(device + "." + channel, codes.getOrDefault(channel, List.of()));
  }
}

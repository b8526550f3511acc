package concord.client;

import static concord.client.internal.check.Arguments.requireNoNull;

import concord.analysis.internal.bench.Characterizer;
import concord.analysis.internal.comparison.Comparer;
import concord.analysis.internal.comparison.ComparisonPlan;
import concord.analysis.internal.criteria.Criteria;
import concord.analysis.internal.index.Index;
import concord.capture.internal.importing.FileListImporter;
import concord.capture.internal.importing.Importer;
import concord.capture.internal.live.LivePlan;
import concord.capture.internal.live.RecordingTask;
import concord.client.analysis.BenchRequest;
import concord.client.analysis.ComparisonRequest;
import concord.client.analysis.GridRequest;
import concord.client.analysis.StudyCalibrationRequest;
import concord.client.capture.ImportRequest;
import concord.client.capture.ListImportResult;
import concord.client.capture.RecordingRequest;
import concord.client.common.ConcordException;
import concord.client.common.Listener;
import concord.client.common.PermissionException;
import concord.client.internal.mapping.AnalysisPlans;
import concord.client.internal.mapping.CapturePlans;
import concord.client.internal.mapping.People;
import concord.client.internal.runtime.Calls;
import concord.client.internal.runtime.ComparisonOutput;
import concord.client.internal.runtime.ListenerNotices;
import concord.client.internal.runtime.StudyContext;
import concord.client.people.ApprovalInfo;
import concord.client.people.Password;
import concord.client.people.Permission;
import concord.client.people.UserInfo;
import concord.client.recording.RecordingInfo;
import concord.common.internal.text.UserText;
import concord.report.internal.content.Results;
import concord.study.internal.account.AccountService;
import java.io.Writer;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;

/**
 * An open study, as one user sees it. Every change is checked against that user's role and entered
 * in the ledger. Other threads and programs may use the same study meanwhile.
 *
 * <p>Wherever a method takes a recording's id, its first or last few characters will do.
 */
public final class Study implements AutoCloseable {
  private final StudyContext context;

  Study(StudyContext context) {
    this.context = context;
  }

  public Path folder() {
    return context.study().folder();
  }

  public String title() {
    return context.callAsAnyone(() -> context.study().config().title());
  }

  /** The time zone of files that name none, and of the times shown to users. */
  public ZoneId zone() {
    return context.callAsAnyone(context::zone);
  }

  /**
   * The same study as an account's user sees it. Five wrong passwords lock the account for 15
   * minutes.
   */
  public Study logIn(String account, Password password) {
    requireNoNull(account, password);
    return context.callAsAnyone(
        () ->
            new Study(
                context.with(
                    new AccountService(context.study()).logIn(account, People.secret(password)))));
  }

  /** The same study, with its warnings and progress going to another listener. */
  public Study withListener(Listener listener) {
    requireNoNull(listener);
    return new Study(context.with(context.study().reportingTo(new ListenerNotices(listener))));
  }

  /**
   * Throws if study.toml is faulty. Other calls follow edits of that file by themselves, and while
   * it is faulty those that only read go on with its last sound text.
   */
  public void checkConfiguration() {
    context.runAsAnyone(context::reload);
  }

  /** Who is using the study, and what they may do. */
  public UserInfo user() {
    return context.callAsAnyone(() -> People.user(context.study()));
  }

  /**
   * Throws a {@link PermissionException} unless the user has a permission. Each method checks for
   * itself; this only lets a program fail early.
   */
  public void require(Permission permission) {
    requireNoNull(permission);
    context.runAsAnyone(() -> context.study().require(People.permission(permission)));
  }

  /** Whether the study has an ethics approval, and so can be used only with an account. */
  public boolean isRegulated() {
    return context.callAsAnyone(() -> context.state().authority().approval().isPresent());
  }

  /** The approval as the ledger has it. */
  public Optional<ApprovalInfo> approval() {
    return context.call(
        () ->
            context
                .state()
                .authority()
                .approval()
                .map(approval -> People.approval(approval, context.study().today())));
  }

  /**
   * The settings in which study.toml differs from the ledger's copy, with - before the old and +
   * before the new. Show them before {@link #amend}.
   */
  public List<String> unenteredChanges() {
    return context.call(() -> context.study().unenteredChanges().lines());
  }

  /**
   * Enters a change of study.toml in the ledger with its reason. The listener is told each
   * difference. Returns false if there was none.
   */
  public boolean amend(String reason) {
    requireNoNull(reason);
    return context.call(
        () -> {
          UserText.check(reason, "A reason");
          context.study().unenteredChanges().lines().forEach(context.notices()::info);
          return context.study().enterConfiguration(Optional.of(reason));
        });
  }

  /** The title, the time zone and the approval. */
  public StudySettings settings() {
    return new StudySettings(context);
  }

  /** Enrolment, consent, withdrawal and notes. */
  public Subjects subjects() {
    return new Subjects(context);
  }

  /** The names of the sets of acceptance criteria: those built in, and then the study's own. */
  public List<String> criteriaNames() {
    return context.call(() -> Criteria.names(folder()));
  }

  /** The backup, and erasure. */
  public Retention retention() {
    return new Retention(context);
  }

  /** The devices of study.toml. */
  public Devices devices() {
    return new Devices(context);
  }

  /** The built-in protocols and the study's own. */
  public Protocols protocols() {
    return new Protocols(folder());
  }

  /** The stored recordings: lists, traces, annotations and reprocessing. */
  public Recordings recordings() {
    return new Recordings(context);
  }

  /** Exports, pushes, archives and merges. */
  public Exchange exchange() {
    return new Exchange(context);
  }

  /** The analysis plan, and its report. */
  public AnalysisPlan plan() {
    return new AnalysisPlan(context);
  }

  /** Personal accounts. */
  public Accounts accounts() {
    return new Accounts(context);
  }

  /** The audit trail, and the check of the study's files. */
  public Audit audit() {
    return new Audit(context);
  }

  /**
   * Starts to record, and returns at once. The recording goes on until it is due, is stopped, or
   * this study is closed.
   */
  public ActiveRecording record(RecordingRequest request) {
    requireNoNull(request);
    return context.call(
        () -> {
          LivePlan plan = CapturePlans.recording(request, context.study());
          RecordingTask task =
              context
                  .shared()
                  .start(
                      context,
                      () ->
                          RecordingTask.start(
                              context.study(),
                              context.pluginsForDecoding(),
                              plan,
                              request.liveView(),
                              context.notices()));
          context.installation().track(task);
          return new ActiveRecording(context, task);
        });
  }

  /**
   * The recording that this opened study has running, for this user to watch or control. One of
   * another program is not seen here.
   */
  public Optional<ActiveRecording> activeRecording() {
    return context.call(
        () -> context.shared().running().map(task -> new ActiveRecording(context, task)));
  }

  /** Makes one recording from files. It enters the study whole or not at all. */
  public RecordingInfo importFiles(ImportRequest request) {
    requireNoNull(request);
    return context.call(
        () ->
            context.describe(
                new Importer(context.study(), context.pluginsForDecoding(), context.notices())
                    .importFiles(CapturePlans.importing(request))));
  }

  /**
   * Imports the files in a table of {@code subject}, {@code device} and {@code file}, and enrols
   * the new subjects for whom it has a {@code consent} or a {@code waiver}. Files that the study
   * already has are passed over. If anything is wrong nothing is stored, and the exception lists
   * every fault.
   */
  public ListImportResult importList(Path manifest) {
    requireNoNull(manifest);
    return context.call(
        () -> {
          FileListImporter.Result result =
              new FileListImporter(context.study(), context.pluginsForDecoding(), context.notices())
                  .importAll(manifest);
          return new ListImportResult(
              result.recordings().stream().map(context::describe).toList(),
              result.enrolled(),
              result.filesHeld());
        });
  }

  /**
   * Pairs two channels in time, and measures how well they agree. The result is labelled
   * exploratory; see {@link #plan}.
   */
  public Comparison compare(ComparisonRequest request) {
    requireNoNull(request);
    return context.call(
        () -> {
          List<ComparisonPlan> plans =
              AnalysisPlans.comparisons(
                  request, AnalysisPlans.statistics(request.analysis(), folder()));
          Results.Input input =
              Results.Input.of("", new Comparer(context.study(), context.notices()).compare(plans));
          return new Comparison(
              ComparisonOutput.of(context, List.of(input), request.analysis().labels(), List.of()));
        });
  }

  /**
   * Fits a raw channel to a reference, and says how well that holds for subjects whom it has not
   * seen.
   */
  public SensorCalibration calibrate(StudyCalibrationRequest request) {
    requireNoNull(request);
    return context.call(() -> SensorCalibration.fit(request, context));
  }

  /** Finds a sensor's plateaus, response time, noise, hysteresis and drift in a bench recording. */
  public BenchResult characterize(BenchRequest request) {
    requireNoNull(request);
    return context.call(
        () ->
            new BenchResult(
                context,
                new Characterizer(context.study(), context.notices())
                    .characterize(AnalysisPlans.bench(request, folder()))));
  }

  /** Runs a read-only SQL query on the study's index, and writes the result as CSV. */
  public void query(String sql, Writer csv) {
    requireNoNull(sql, csv);
    context.run(() -> Index.query(context.study(), sql, csv, context.notices()));
  }

  /**
   * The SQL, for {@link #query}, that gives one column a channel and one row a step of time. Each
   * cell is the mean of the good values in its step.
   */
  public String gridQuery(GridRequest request) {
    requireNoNull(request);
    return context.call(
        () -> {
          try (Index index = Index.open(context.study(), context.notices())) {
            return index.gridQuery(request.channels(), request.step(), request.subjects());
          }
        });
  }

  /**
   * Indexes new recordings now, which the next comparison or query would otherwise do first. A
   * failure is only a warning.
   */
  public void updateIndex() {
    Calls.run(
        Optional.of(context.study().log()),
        () -> Index.catchUp(context.study(), context.notices()));
  }

  /**
   * Turns any failure of the calling program into the exception that Concord would throw for it. A
   * defect's stack trace goes into the study's log.
   */
  public ConcordException explain(Throwable failure) {
    requireNoNull(failure);
    return Calls.translate(failure, Optional.of(context.study().log()));
  }

  /**
   * Closes this study and those that {@link #logIn} and {@link #withListener} made from it. A
   * recording that one of them started is stopped and sealed.
   */
  @Override
  public void close() {
    context.close();
  }
}

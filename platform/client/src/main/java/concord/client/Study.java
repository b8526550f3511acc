package concord.client;

import concord.analysis.internal.bench.Characterizer;
import concord.analysis.internal.comparison.Comparer;
import concord.analysis.internal.index.Index;
import concord.capture.internal.importing.Importer;
import concord.capture.internal.live.LivePlan;
import concord.capture.internal.live.RecordingTask;
import concord.client.analysis.BenchRequest;
import concord.client.analysis.ComparisonRequest;
import concord.client.analysis.GridRequest;
import concord.client.capture.ImportRequest;
import concord.client.capture.RecordingRequest;
import concord.client.common.ConcordException;
import concord.client.common.Listener;
import concord.client.common.PermissionException;
import concord.client.internal.mapping.AnalysisPlans;
import concord.client.internal.mapping.CapturePlans;
import concord.client.internal.mapping.People;
import concord.client.internal.runtime.Calls;
import concord.client.internal.runtime.ListenerNotices;
import concord.client.internal.runtime.StudyComparison;
import concord.client.internal.runtime.StudyContext;
import concord.client.people.ApprovalInfo;
import concord.client.people.Password;
import concord.client.people.Permission;
import concord.client.people.UserInfo;
import concord.client.recording.RecordingInfo;
import concord.common.internal.text.UserText;
import concord.study.internal.account.AccountService;
import concord.study.internal.folder.StudyFolder;
import java.io.Writer;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.Optional;

/**
 * An open study, as one user sees it. Every change is checked against that user's role and entered
 * in the ledger. Other threads and programs may use the same study meanwhile.
 *
 * <p>Wherever a method takes a recording's id, its first or last few characters will do.
 */
public final class Study implements AutoCloseable {
  private final StudyContext context;
  private final StudyFolder study;

  Study(StudyContext context) {
    this.context = context;
    this.study = context.study();
  }

  public Path folder() {
    return study.folder();
  }

  public String title() {
    return study.config().title();
  }

  /** The time zone of files that name none, and of the times shown to users. */
  public ZoneId zone() {
    return context.zone();
  }

  /**
   * The same study as an account's user sees it. Five wrong passwords lock the account for 15
   * minutes.
   */
  public Study logIn(String account, Password password) {
    return context.callAsAnyone(
        () ->
            new Study(
                context.with(new AccountService(study).logIn(account, People.secret(password)))));
  }

  /** The same study, with its warnings and progress going to another listener. */
  public Study withListener(Listener listener) {
    return new Study(context.with(study.reportingTo(new ListenerNotices(listener))));
  }

  /** The same study with study.toml as it is now. Everything else is always up to date. */
  public Study reload() {
    return context.callAsAnyone(() -> new Study(context.with(study.reread())));
  }

  /** Who is using the study, and what they may do. */
  public UserInfo user() {
    return context.callAsAnyone(() -> People.user(study));
  }

  /**
   * Throws a {@link PermissionException} unless the user has a permission. Each method checks for
   * itself; this only lets a program fail early.
   */
  public void require(Permission permission) {
    Calls.run(Optional.of(study.log()), () -> study.require(People.permission(permission)));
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
                .map(approval -> People.approval(approval, study.today())));
  }

  /**
   * Enters a change of study.toml in the ledger with its reason. Returns false if there was none.
   */
  public boolean amend(String reason) {
    return context.call(
        () -> {
          UserText.check(reason, "A reason");
          return study.enterConfiguration(Optional.of(reason));
        });
  }

  /** Enrolment, consent, withdrawal and notes. */
  public Subjects subjects() {
    return new Subjects(context);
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
    return context.call(
        () -> {
          LivePlan plan = CapturePlans.recording(request, study);
          RecordingTask task =
              context
                  .shared()
                  .start(
                      () ->
                          RecordingTask.start(
                              study,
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
    return context.call(
        () ->
            context.describe(
                new Importer(study, context.pluginsForDecoding(), context.notices())
                    .importFiles(CapturePlans.importing(request))));
  }

  /** Pairs two channels in time, and measures how well they agree. */
  public Comparison compare(ComparisonRequest request) {
    return context.call(
        () ->
            new Comparison(
                new StudyComparison(
                    context,
                    new Comparer(study, context.notices())
                        .compare(AnalysisPlans.comparison(request, folder())))));
  }

  /** Finds a sensor's plateaus, response time, noise, hysteresis and drift in a bench recording. */
  public BenchResult characterize(BenchRequest request) {
    return context.call(
        () ->
            new BenchResult(
                context,
                new Characterizer(study, context.notices())
                    .characterize(AnalysisPlans.bench(request, folder()))));
  }

  /** Runs a read-only SQL query on the study's index, and writes the result as CSV. */
  public void query(String sql, Writer csv) {
    context.run(() -> Index.query(study, sql, csv, context.notices()));
  }

  /**
   * The SQL, for {@link #query}, that gives one column a channel and one row a step of time. Each
   * cell is the mean of the good values in its step.
   */
  public String gridQuery(GridRequest request) {
    return context.call(
        () -> {
          try (Index index = Index.open(study, context.notices())) {
            return index.gridQuery(request.channels(), request.step(), request.subjects());
          }
        });
  }

  /**
   * Indexes new recordings now, which the next comparison or query would otherwise do first. A
   * failure is only a warning.
   */
  public void updateIndex() {
    Calls.run(Optional.of(study.log()), () -> Index.catchUp(study, context.notices()));
  }

  /**
   * Turns any failure of the calling program into the exception that Concord would throw for it. A
   * defect's stack trace goes into the study's log.
   */
  public ConcordException explain(Throwable failure) {
    return Calls.translate(failure, Optional.of(study.log()));
  }

  /** Stops and seals the active recording, if there is one. */
  @Override
  public void close() {
    context.shared().running().ifPresent(RecordingTask::stopAndWait);
  }
}

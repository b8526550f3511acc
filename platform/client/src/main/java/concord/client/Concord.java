package concord.client;

import static concord.client.internal.check.Arguments.requireNoNull;

import concord.agreement.NotComputableException;
import concord.agreement.StudyGoal;
import concord.analysis.internal.criteria.Criteria;
import concord.analysis.internal.findings.Outcome;
import concord.analysis.internal.findings.StatisticsPlan;
import concord.analysis.internal.index.IndexCheck;
import concord.analysis.internal.table.TablePairs;
import concord.client.analysis.AgreementRequest;
import concord.client.analysis.CalibrationRequest;
import concord.client.analysis.FileComparisonRequest;
import concord.client.analysis.SampleSizeRequest;
import concord.client.analysis.SampleSizeResult;
import concord.client.common.ConcordException;
import concord.client.common.InvalidRequestException;
import concord.client.device.Diagnosis;
import concord.client.internal.mapping.AnalysisPlans;
import concord.client.internal.mapping.People;
import concord.client.internal.mapping.StudyGoals;
import concord.client.internal.runtime.Calls;
import concord.client.internal.runtime.ComparisonOutput;
import concord.client.internal.runtime.Doctor;
import concord.client.internal.runtime.FileComparer;
import concord.client.internal.runtime.Installation;
import concord.client.internal.runtime.ListenerNotices;
import concord.client.internal.runtime.StudyContext;
import concord.client.people.Verification;
import concord.common.internal.table.UserTable;
import concord.common.internal.text.UserText;
import concord.study.internal.audit.Verifier;
import concord.study.internal.config.StudyConfig;
import concord.study.internal.folder.StudyFolder;
import concord.study.internal.retention.Backup;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * The way into Concord. It opens studies, and does the work that needs none.
 *
 * <pre>{@code
 * try (Concord concord = Concord.start(); Study study = concord.open(Path.of("pilot"))) {
 *   Comparison result = study.compare(ComparisonRequest.of("proto.spo2", "rad8.spo2"));
 *   result.writeReport(Path.of("report.html"));
 * }
 * }</pre>
 *
 * <p>One instance serves any number of studies and threads. The plugins are loaded when first
 * needed.
 */
public final class Concord implements AutoCloseable {
  private final Installation installation;

  private Concord(Installation installation) {
    this.installation = installation;
  }

  /** Starts with {@link ConcordOptions#defaults}. */
  public static Concord start() {
    return start(ConcordOptions.defaults());
  }

  public static Concord start(ConcordOptions options) {
    requireNoNull(options);
    return Calls.call(
        () ->
            new Concord(
                new Installation(
                    options.home().orElseGet(Installation::defaultHome),
                    options.pluginFolders(),
                    options.clock(),
                    new ListenerNotices(options.listener()))));
  }

  /** The release, such as "0.1.0". */
  public static String version() {
    return Installation.VERSION;
  }

  /**
   * Turns any failure of the calling program into the exception that Concord would throw for it.
   * See also {@link Study#explain}.
   */
  public static ConcordException explain(Throwable failure) {
    requireNoNull(failure);
    return Calls.translate(failure, Optional.empty());
  }

  /** Begins a study with a commented study.toml, in a folder that is made if need be. */
  public Study create(Path folder) {
    requireNoNull(folder);
    String title = Objects.toString(folder.toAbsolutePath().normalize().getFileName(), "Study");
    return create(folder, Calls.call(() -> StudyConfig.template(title, ZoneId.systemDefault())));
  }

  /** The same, with a title and a time zone. */
  public Study create(Path folder, String title, ZoneId zone) {
    requireNoNull(folder, title, zone);
    return create(
        folder,
        Calls.call(
            () -> {
              UserText.check(title, "A title");
              return StudyConfig.template(title, zone);
            }));
  }

  /** Whether a folder holds a study. It is not opened. */
  public static boolean isStudy(Path folder) {
    requireNoNull(folder);
    return Files.isRegularFile(folder.resolve(StudyConfig.FILE_NAME));
  }

  /** Begins a study whose study.toml has this text. Nothing is made if the text is faulty. */
  public Study create(Path folder, String studyToml) {
    requireNoNull(folder, studyToml);
    return Calls.call(
        () -> {
          StudyConfig.parse(folder, studyToml);
          return new Study(StudyContext.of(installation, installation.create(folder, studyToml)));
        });
  }

  /**
   * Opens a study as the operating system's user, and closes any recording that a crash left open.
   * A regulated study then needs {@link Study#logIn}.
   */
  public Study open(Path folder) {
    requireNoNull(folder);
    return Calls.call(
        installation.logOf(folder),
        () -> new Study(StudyContext.of(installation, installation.open(folder))));
  }

  /**
   * Checks every file of a study against its ledger. This needs no account, and also works on a
   * study that is too damaged to open.
   */
  public Verification verify(Path folder) {
    requireNoNull(folder);
    return verify(folder, Optional.empty());
  }

  /** The same, and the ledger must still hold a head that was noted on an earlier day. */
  public Verification verify(Path folder, String earlierHead) {
    requireNoNull(folder, earlierHead);
    return verify(folder, Optional.of(earlierHead));
  }

  /**
   * Makes a study from its backup, in a new or empty folder, and checks it as {@link #verify} does.
   */
  public Verification restore(Path backup, Path folder) {
    requireNoNull(backup, folder);
    Calls.run(Optional.empty(), () -> Backup.restore(backup, folder));
    return verify(folder);
  }

  /** Measures how well two columns of a table agree. */
  public Comparison agree(AgreementRequest request) {
    requireNoNull(request);
    return Calls.call(
        () -> {
          if (!request.otherTests().isEmpty()
              && Files.exists(request.table().path())
              && !Files.isRegularFile(request.table().path())) {
            throw new InvalidRequestException(
                "test", "can name only one column of a stream. Save the table as a file.");
          }
          StatisticsPlan statistics =
              AnalysisPlans.statistics(request.analysis(), request.studyFolder());
          UserTable table = AnalysisPlans.table(request.table(), installation.notices());
          List<Outcome> outcomes = new ArrayList<>();
          for (TablePairs.Columns columns : AnalysisPlans.columns(request)) {
            outcomes.add(TablePairs.analyse(table, columns, statistics));
          }
          return new Comparison(
              ComparisonOutput.ofTable(
                  installation, outcomes, request.analysis().labels(), request.table().path()));
        });
  }

  /**
   * Measures how well two devices' files agree. They are imported and compared just as in a study.
   */
  public Comparison compare(FileComparisonRequest request) {
    requireNoNull(request);
    return Calls.call(() -> new Comparison(new FileComparer(installation, request).compare()));
  }

  /** Fits a sensor's calibration to points. */
  public SensorCalibration calibrate(CalibrationRequest request) {
    requireNoNull(request);
    return Calls.call(() -> SensorCalibration.fit(request, installation));
  }

  /**
   * Finds how many subjects it takes to show that the limits of agreement, ARMS or a difference in
   * bias are acceptable.
   */
  public SampleSizeResult sampleSize(SampleSizeRequest request) {
    requireNoNull(request);
    StudyGoal plan = StudyGoals.of(request);
    return Calls.call(
        () -> {
          try {
            int subjects = plan.subjects(request.power());
            return new SampleSizeResult(
                subjects, (long) subjects * request.pairs(), plan.power(subjects));
          } catch (NotComputableException hopeless) {
            throw new ConcordException(
                "No number of subjects is enough: " + hopeless.getMessage() + ".", hopeless);
          }
        });
  }

  /**
   * Checks Java, the plugins, the ports, and the rights, disk and clock of a folder, which need not
   * be a study's. It needs no account.
   */
  public Diagnosis diagnose(Path folder) {
    requireNoNull(folder);
    if (!Files.isDirectory(folder)) {
      throw new ConcordException(folder + " is not a folder. Check the path.");
    }
    return Calls.call(() -> new Doctor(installation, folder).examine());
  }

  /** The plugins and their drivers, and what those can do without a study. */
  public Drivers drivers() {
    return new Drivers(installation);
  }

  /**
   * The built-in protocols, and any in a study's folder. The study is not opened, and need not
   * exist.
   */
  public Protocols protocols(Path studyFolder) {
    requireNoNull(studyFolder);
    return new Protocols(studyFolder);
  }

  /** Begins the simulated demonstration study in a new or empty folder. */
  public Demo demo(Path folder) {
    requireNoNull(folder);
    return Calls.call(() -> new Demo(installation, folder));
  }

  /** The names of the built-in sets of acceptance criteria. */
  public List<String> criteriaNames() {
    return Calls.call(() -> Criteria.names(installation.home()));
  }

  /** Stops and seals any recording that is still running, and unloads the plugins. */
  @Override
  public void close() {
    Calls.run(Optional.empty(), installation::close);
  }

  private Verification verify(Path folder, Optional<String> earlierHead) {
    return Calls.call(
        installation.logOf(folder),
        () -> {
          StudyFolder.checkFolder(folder);
          return People.verification(
              Verifier.of(
                  folder,
                  earlierHead,
                  () -> installation.open(folder),
                  IndexCheck::faults,
                  installation.notices()));
        });
  }
}

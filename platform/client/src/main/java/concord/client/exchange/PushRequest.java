package concord.client.exchange;

import static concord.client.internal.check.Arguments.requireNoNull;

import concord.client.common.Request;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** A push to a FHIR server. Repeating it resumes, and amends what has changed. */
public final class PushRequest extends Request<PushRequest> {

  private final String url;
  private DataSelection selection = DataSelection.all();
  private Optional<Path> patientMapping = Optional.empty();
  private boolean sensors;
  private boolean simulated;
  private Optional<Supplier<String>> token = Optional.empty();
  private Optional<SmartClient> smartClient = Optional.empty();
  private Optional<Path> caFile = Optional.empty();
  private Optional<Consumer<String>> dryRun = Optional.empty();
  private boolean follow;
  private Duration timeout = Duration.ofSeconds(60);
  private Optional<Integer> bundleSize = Optional.empty();

  private PushRequest(String url) {
    super(PushRequest.class);
    this.url = url;
  }

  /** The URL is the server's base. It must use https, unless the server is on this machine. */
  public static PushRequest of(String url) {
    requireNoNull(url);
    return new PushRequest(url);
  }

  /** Which values to send. The default is all. */
  public PushRequest withSelection(DataSelection selection) {
    requireNoNull(selection);
    return with(copy -> copy.selection = selection);
  }

  /**
   * Treats the server as a health record, and files Observations in the charts that this table
   * names. It must lie outside the study.
   */
  public PushRequest withPatientMapping(Path patientMapping) {
    return with(copy -> copy.patientMapping = Optional.of(patientMapping));
  }

  /** Lets values of sensors under test into a health record. */
  public PushRequest withSensors(boolean sensors) {
    return with(copy -> copy.sensors = sensors);
  }

  /** Lets simulated values into a health record, as for its test system. */
  public PushRequest withSimulated(boolean simulated) {
    return with(copy -> copy.simulated = simulated);
  }

  /** Logs in with a bearer token, which is asked for again if the server refuses it. */
  public PushRequest withToken(Supplier<String> token) {
    require(smartClient.isEmpty(), "token_file", "cannot be given together with a client's key.");
    return with(copy -> copy.token = Optional.of(token));
  }

  /** Logs in by SMART Backend Services. */
  public PushRequest withSmartClient(SmartClient smartClient) {
    require(token.isEmpty(), "key", "cannot be given together with a token.");
    return with(copy -> copy.smartClient = Optional.of(smartClient));
  }

  /** The certificate of a private authority that TLS is to trust as well. */
  public PushRequest withCaFile(Path caFile) {
    return with(copy -> copy.caFile = Optional.of(caFile));
  }

  /** Contacts nobody, and hands over each resource that would be sent. */
  public PushRequest withDryRun(Consumer<String> dryRun) {
    require(!follow, "dry_run", "cannot be combined with following a recording.");
    return with(copy -> copy.dryRun = Optional.of(dryRun));
  }

  /** Goes on sending until no recording runs any longer. */
  public PushRequest withFollow(boolean follow) {
    require(!follow || dryRun.isEmpty(), "follow", "cannot be combined with a dry run.");
    return with(copy -> copy.follow = follow);
  }

  /** The time allowed for one request. The default is 60 s. */
  public PushRequest withTimeout(Duration timeout) {
    requireNoNull(timeout);
    require(timeout.toMillis() > 0, "timeout", "must be above 0.");
    return with(copy -> copy.timeout = timeout);
  }

  /**
   * The most resources in one Bundle for a research server. By default it is 250, and is halved
   * while the server refuses.
   */
  public PushRequest withBundleSize(int size) {
    require(size >= 1 && size <= 10_000, "bundle_size", "must be from 1 to 10000.");
    return with(copy -> copy.bundleSize = Optional.of(size));
  }

  public String url() {
    return url;
  }

  public DataSelection selection() {
    return selection;
  }

  public Optional<Path> patientMapping() {
    return patientMapping;
  }

  public boolean sensors() {
    return sensors;
  }

  public boolean simulated() {
    return simulated;
  }

  public Optional<Supplier<String>> token() {
    return token;
  }

  public Optional<SmartClient> smartClient() {
    return smartClient;
  }

  public Optional<Path> caFile() {
    return caFile;
  }

  public Optional<Consumer<String>> dryRun() {
    return dryRun;
  }

  public boolean follow() {
    return follow;
  }

  public Optional<Integer> bundleSize() {
    return bundleSize;
  }

  public Duration timeout() {
    return timeout;
  }
}

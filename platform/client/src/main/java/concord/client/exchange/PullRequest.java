package concord.client.exchange;

import static concord.client.internal.check.Arguments.requireNoNull;

import concord.client.common.Request;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * A pull of blood gases from a health record. Repeating it brings only what is new, corrected or
 * retracted.
 */
public final class PullRequest extends Request<PullRequest> {
  private final String url;
  private final Path patientMapping;
  private List<String> subjects = List.of();
  private String device = "ehr";
  private Optional<Supplier<String>> token = Optional.empty();
  private Optional<SmartClient> smartClient = Optional.empty();
  private Optional<Path> caFile = Optional.empty();
  private Duration timeout = Duration.ofSeconds(60);

  private PullRequest(String url, Path patientMapping) {
    super(PullRequest.class);
    this.url = url;
    this.patientMapping = patientMapping;
  }

  /**
   * The URL and the mapping are as for a {@linkplain PushRequest#withPatientMapping push to a
   * health record}.
   */
  public static PullRequest of(String url, Path patientMapping) {
    requireNoNull(url, patientMapping);
    return new PullRequest(url, patientMapping);
  }

  /** The default is all who are in the mapping. */
  public PullRequest withSubjects(List<String> codes) {
    return with(copy -> copy.subjects = List.copyOf(codes));
  }

  /** The device's name that the results get. The default is {@code ehr}. */
  public PullRequest withDevice(String name) {
    requireNoNull(name);
    return with(copy -> copy.device = name);
  }

  /** A bearer token. It is asked for anew when the server refuses it. */
  public PullRequest withToken(Supplier<String> source) {
    return with(copy -> copy.token = Optional.of(source));
  }

  public PullRequest withSmartClient(SmartClient client) {
    return with(copy -> copy.smartClient = Optional.of(client));
  }

  /** The certificate of a private authority that TLS is to trust as well. */
  public PullRequest withCaFile(Path file) {
    return with(copy -> copy.caFile = Optional.of(file));
  }

  /** For one request. The default is 60 s. */
  public PullRequest withTimeout(Duration limit) {
    requireNoNull(limit);
    require(limit.toMillis() > 0, "timeout", "must be above 0.");
    return with(copy -> copy.timeout = limit);
  }

  public String url() {
    return url;
  }

  public Path patientMapping() {
    return patientMapping;
  }

  public List<String> subjects() {
    return subjects;
  }

  public String device() {
    return device;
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

  public Duration timeout() {
    return timeout;
  }
}

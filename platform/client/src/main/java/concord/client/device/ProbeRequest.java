package concord.client.device;

import static concord.client.internal.check.Arguments.requireNoNull;

import concord.client.common.Request;
import java.time.Duration;
import java.util.List;

/**
 * A port to listen to, in order to find its baud rate and driver. No byte is sent unless {@link
 * #withSending} allows it.
 */
public final class ProbeRequest extends Request<ProbeRequest> {

  private final String port;
  private List<Integer> bauds = List.of();
  private boolean sending;
  private Duration timeout = Duration.ofSeconds(6);

  private ProbeRequest(String port) {
    super(ProbeRequest.class);
    this.port = port;
  }

  /** A serial port, {@code tcp://host:port} or {@code listen://:port}. */
  public static ProbeRequest of(String port) {
    requireNoNull(port);
    return new ProbeRequest(port);
  }

  /** Tries only these rates, instead of all the usual ones. */
  public ProbeRequest withBauds(List<Integer> bauds) {
    require(bauds.stream().allMatch(baud -> baud > 0), "baud", "must be above 0.");
    return with(copy -> copy.bauds = List.copyOf(bauds));
  }

  /** How long to listen at each rate. The default is 6 s. */
  public ProbeRequest withTimeout(Duration timeout) {
    requireNoNull(timeout);
    require(timeout.toNanos() > 0, "wait", "must be above 0.");
    return with(copy -> copy.timeout = timeout);
  }

  /**
   * If listening finds nothing, lets each driver whose device must be asked for data send its
   * requests. Another kind of device could take them for commands of its own.
   */
  public ProbeRequest withSending(boolean allowed) {
    return with(copy -> copy.sending = allowed);
  }

  public boolean sending() {
    return sending;
  }

  public String port() {
    return port;
  }

  public List<Integer> bauds() {
    return bauds;
  }

  public Duration timeout() {
    return timeout;
  }
}

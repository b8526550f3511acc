package concord.client.capture;

import static concord.client.internal.check.Arguments.requireNoNull;

import concord.client.common.Request;
import java.time.Duration;
import java.util.Optional;

/** A correction of one recording's transcutaneous values: for drift, to a blood gas, or both. */
public final class AdjustmentRequest extends Request<AdjustmentRequest> {
  private final String recording;
  private final String channel;
  private Optional<Checks> checks = Optional.empty();
  private Optional<Gas> gas = Optional.empty();
  private Optional<String> reason = Optional.empty();

  /**
   * Two checks in a gas of one level, in mmHg. Each is a reading such as "38.4", or {@code
   * recording:ID}, or {@code phase:NAME}.
   */
  public record Checks(double levelMmHg, String before, String after) {}

  /**
   * One result of a reference such as {@code abl.pco2}.
   *
   * @param number from 1, among those of the recording
   * @param lag by which the sensor trails the blood
   */
  public record Gas(String reference, int number, Duration lag) {}

  private AdjustmentRequest(String recording, String channel) {
    super(AdjustmentRequest.class);
    this.recording = recording;
    this.channel = channel;
  }

  /** The channel is named with its device, as in {@code co2.ptcco2}. */
  public static AdjustmentRequest of(String recording, String channel) {
    requireNoNull(recording, channel);
    return new AdjustmentRequest(recording, channel);
  }

  /** Takes out the drift between a check before the recording and one after it. */
  public AdjustmentRequest withChecks(double levelMmHg, String before, String after) {
    requireNoNull(before, after);
    require(levelMmHg > 0 && Double.isFinite(levelMmHg), "level", "must be above 0.");
    return with(copy -> copy.checks = Optional.of(new Checks(levelMmHg, before, after)));
  }

  /** Moves all values so that they match one blood gas, which comparisons then leave out. */
  public AdjustmentRequest withGas(String reference, int number, Duration lag) {
    requireNoNull(reference, lag);
    require(number >= 1, "gas", "counts from 1.");
    return with(copy -> copy.gas = Optional.of(new Gas(reference, number, lag)));
  }

  /** Why, for the ledger. A regulated study requires it. */
  public AdjustmentRequest withReason(String reason) {
    return with(copy -> copy.reason = Optional.of(reason));
  }

  public String recording() {
    return recording;
  }

  public String channel() {
    return channel;
  }

  public Optional<Checks> checks() {
    return checks;
  }

  public Optional<Gas> gas() {
    return gas;
  }

  public Optional<String> reason() {
    return reason;
  }
}

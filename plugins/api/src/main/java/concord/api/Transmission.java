package concord.api;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.time.Duration;

/** Bytes that a simulated device sends at one moment. */
public final class Transmission {
  private final Duration elapsed;
  private final byte[] bytes;

  public Transmission(Duration elapsed, byte[] bytes) {
    this.elapsed = elapsed;
    this.bytes = bytes.clone();
  }

  /** ASCII text, line ends included. */
  public static Transmission ofText(Duration elapsed, String text) {
    return new Transmission(elapsed, text.getBytes(US_ASCII));
  }

  /** Since the simulation began. */
  public Duration elapsed() {
    return elapsed;
  }

  public byte[] bytes() {
    return bytes.clone();
  }
}

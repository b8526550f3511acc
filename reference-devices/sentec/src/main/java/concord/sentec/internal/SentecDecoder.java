package concord.sentec.internal;

import static java.nio.charset.StandardCharsets.US_ASCII;

import concord.api.Connection;
import concord.api.Decoder;
import concord.api.Output;
import concord.signal.text.LineDecoder;
import java.time.Duration;

/** Greets the monitor and asks for its lines, and asks again whenever they stay away. */
final class SentecDecoder implements Decoder {
  static final String HELLO = "/hello";
  static final String START = "/online=on";
  static final String STOP = "/online=off";

  private static final Duration ASK_AGAIN = Duration.ofSeconds(4);

  private final SentecLines lines;
  private final LineDecoder decoder;
  private final Output output;
  private boolean isConnected;
  private Duration now = Duration.ZERO;
  private Duration due = Duration.ZERO;

  SentecDecoder(SentecLines lines, Output output) {
    this.lines = lines;
    this.decoder = new LineDecoder(output, lines);
    this.output = output;
  }

  @Override
  public void beginFile() {
    decoder.beginFile();
  }

  @Override
  public void connected(Connection connection) {
    isConnected = true;
    due = now;
    tick(now);
  }

  @Override
  public void tick(Duration elapsed) {
    now = elapsed;
    if (isConnected && now.compareTo(due) >= 0) {
      send(HELLO);
      send(START);
      due = now.plus(ASK_AGAIN);
    }
  }

  @Override
  public void accept(byte[] bytes) {
    long before = lines.dataLines();
    decoder.accept(bytes);
    if (lines.dataLines() > before) {
      due = now.plus(ASK_AGAIN);
    }
  }

  @Override
  public void interrupted() {
    isConnected = false;
    decoder.interrupted();
  }

  @Override
  public void disconnecting() {
    isConnected = false;
    send(STOP);
  }

  @Override
  public void finish() {
    decoder.finish();
  }

  private void send(String command) {
    output.send((command + "\r\n").getBytes(US_ASCII));
  }
}

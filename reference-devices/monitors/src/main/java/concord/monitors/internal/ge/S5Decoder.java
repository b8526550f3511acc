package concord.monitors.internal.ge;

import concord.api.Connection;
import concord.api.Decoder;
import concord.api.DeviceTime;
import concord.api.Output;
import concord.monitors.internal.common.DataOrigin;
import concord.monitors.internal.common.StuffedFrames;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;

/** Asks the monitor for values and waves, asks again whenever they stay away, and reads them. */
final class S5Decoder implements Decoder {
  /** The least that the specification allows. */
  static final int INTERVAL_SECONDS = 5;

  private static final Duration ASK_AGAIN = Duration.ofSeconds(INTERVAL_SECONDS + 2);

  private final Output output;
  private final StuffedFrames frames;
  private final DisplayedValues values;
  private final S5Waves waves;
  private final DataOrigin origin;
  private boolean isConnected;
  private Duration now = Duration.ZERO;
  private Duration valuesDue = Duration.ZERO;
  private Duration wavesDue = Duration.ZERO;

  S5Decoder(Output output) {
    this.output = output;
    this.frames = S5Record.reader(this::read, output::rejected);
    this.values = new DisplayedValues(output);
    this.waves = new S5Waves(output);
    this.origin = new DataOrigin(output);
  }

  @Override
  public void connected(Connection connection) {
    isConnected = true;
    valuesDue = now;
    wavesDue = now;
    tick(now);
  }

  @Override
  public void tick(Duration elapsed) {
    now = elapsed;
    if (isConnected && now.compareTo(valuesDue) >= 0) {
      output.send(valuesRequest(INTERVAL_SECONDS));
      valuesDue = now.plus(ASK_AGAIN);
    }
    if (isConnected && now.compareTo(wavesDue) >= 0) {
      output.send(wavesRequest(true));
      wavesDue = now.plus(ASK_AGAIN);
    }
  }

  @Override
  public void accept(byte[] bytes) {
    frames.accept(bytes);
  }

  @Override
  public void interrupted() {
    isConnected = false;
    frames.abandon();
  }

  @Override
  public void disconnecting() {
    isConnected = false;
    output.send(valuesRequest(0));
    output.send(wavesRequest(false));
  }

  @Override
  public void finish() {
    frames.abandon();
  }

  private void read(S5Record record) {
    DeviceTime sent = S5Record.time(record.seconds());
    output.accepted(sent);
    switch (record.kind()) {
      case S5Record.VALUES -> {
        valuesDue = now.plus(ASK_AGAIN);
        record.entries().forEach(values::read);
      }
      case S5Record.WAVES -> {
        wavesDue = now.plus(ASK_AGAIN);
        record.entries().forEach(entry -> waves.read(entry, record.seconds()));
      }
      case S5Record.SIMULATED -> origin.simulator(sent);
      default -> {}
    }
  }

  /** An interval of 0 cancels. */
  private static byte[] valuesRequest(int intervalSeconds) {
    return request(
        S5Record.VALUES,
        S5Record.buffer(9).put((byte) DisplayedValues.TYPE).putShort((short) intervalSeconds));
  }

  private static byte[] wavesRequest(boolean start) {
    return request(
        S5Record.WAVES,
        S5Record.buffer(32)
            .putInt(start ? 0 : 1)
            .put((byte) S5Waves.PLETH)
            .put((byte) S5Waves.CO2)
            .put((byte) 0xff));
  }

  private static byte[] request(int kind, ByteBuffer data) {
    return new S5Record(kind, 0, List.of(new S5Record.Entry(0, data))).frame();
  }
}

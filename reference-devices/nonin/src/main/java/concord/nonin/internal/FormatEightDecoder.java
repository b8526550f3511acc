package concord.nonin.internal;

import static java.nio.charset.StandardCharsets.US_ASCII;

import concord.api.Decoder;
import concord.api.DeviceTime;
import concord.api.Event;
import concord.api.Output;
import concord.api.Rejection;
import java.time.Duration;
import java.util.Map;
import java.util.Set;

/**
 * Format 8: four bytes a second, of which only the first has its top bit set. There is no checksum,
 * so a packet counts only once it is known to be of the right length, and after noise only once
 * several have been.
 */
final class FormatEightDecoder implements Decoder {
  /** The simulator sends this after a packet. */
  static final String SIMULATED = "SIMULATED";

  private static final int PACKET_BYTES = 4;
  private static final Duration PAUSE = Duration.ofMillis(150);
  private static final int FAULTS_OF_NOISE = 3;
  private static final int PACKETS_TO_TRUST = 4;
  private static final Map<Integer, Condition> FIRST_STATUS =
      Map.of(
          0x20,
          Condition.OUT_OF_TRACK,
          0x10,
          Condition.LOW_PERFUSION,
          0x08,
          Condition.MARGINAL_PERFUSION,
          0x04,
          Condition.ARTIFACT);
  private static final Map<Integer, Condition> LAST_STATUS =
      Map.of(0x08, Condition.SENSOR_ALARM, 0x01, Condition.LOW_BATTERY);

  private final Output output;
  private final MessageClock seconds = new MessageClock();
  private final byte[] packet = new byte[PACKET_BYTES + SIMULATED.length()];
  private long length;
  private int recentFaults;
  private int soundInARow;
  private Duration now = Duration.ZERO;
  private Duration lastByte = Duration.ZERO;

  FormatEightDecoder(Output output) {
    this.output = output;
  }

  @Override
  public void accept(byte[] bytes) {
    lastByte = now;
    for (byte next : bytes) {
      if (next < 0) {
        close();
      }
      packet[(int) Math.min(length++, packet.length - 1)] = next;
    }
  }

  @Override
  public void tick(Duration elapsed) {
    seconds.tick(elapsed);
    now = elapsed;
    if (length >= PACKET_BYTES && now.minus(lastByte).compareTo(PAUSE) > 0) {
      close();
    }
  }

  @Override
  public void interrupted() {
    close();
  }

  @Override
  public void finish() {
    close();
  }

  private void close() {
    if (length == 0) {
      return;
    }
    boolean simulated =
        length == packet.length
            && new String(packet, PACKET_BYTES, SIMULATED.length(), US_ASCII).equals(SIMULATED);
    Reading reading = Reading.of(packet[2], packet[0], packet[1]);
    boolean sound = packet[0] < 0 && (length == PACKET_BYTES || simulated) && reading.isPossible();
    DeviceTime time = packet[0] < 0 ? seconds.next() : DeviceTime.NONE;
    length = 0;
    soundInARow = sound ? Math.min(soundInARow + 1, PACKETS_TO_TRUST) : 0;
    recentFaults =
        soundInARow == PACKETS_TO_TRUST
            ? 0
            : Math.min(FAULTS_OF_NOISE, recentFaults + (sound ? 0 : 1));
    if (!sound || recentFaults == FAULTS_OF_NOISE) {
      output.rejected(
          Rejection.of(
              sound
                  ? "it follows noise too closely to be trusted"
                  : "not a packet of four bytes with possible values"));
      return;
    }
    output.accepted(time);
    if (simulated) {
      output.event(new Event(Event.Kind.SIMULATED, "Concord's Nonin simulator", time));
    }
    Set<Condition> conditions = Condition.in(packet[0], FIRST_STATUS);
    conditions.addAll(Condition.in(packet[3], LAST_STATUS));
    reading.emit(output, time, conditions);
  }
}

package concord.nonin.internal;

import static java.util.stream.Collectors.joining;

import concord.api.Channel;
import concord.api.Decoder;
import concord.api.DeviceTime;
import concord.api.Event;
import concord.api.Output;
import concord.api.Quantity;
import concord.api.Rejection;
import concord.api.Waveform;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Formats 2 and 7. One in 256 stretches of noise has a right checksum, so values come only from a
 * packet of 25 frames with nothing between them.
 */
final class FrameDecoder implements Decoder {
  static final Channel PLETH = Channel.of(Quantity.PLETH);

  /** Reserved frames, from 0, that may hold anything; the simulator writes its mark there. */
  static final List<Integer> RESERVED_FRAMES = List.of(4, 11, 12, 17, 18, 23, 24);

  static final String SIMULATED = "SIMULAT";

  private static final int TIMER_FRAME = 5;
  private static final int SECOND_STATUS_FRAME = 7;
  private static final int PACKET_BYTES = FrameFormat.BYTES * FrameFormat.FRAMES_A_PACKET;
  private static final Map<Integer, Condition> STATUS =
      Map.of(
          0x40,
          Condition.NO_SENSOR,
          0x20,
          Condition.ARTIFACT,
          0x10,
          Condition.OUT_OF_TRACK,
          0x08,
          Condition.SENSOR_ALARM);

  private final FrameFormat format;
  private final Output output;
  private final int[] frame = new int[FrameFormat.BYTES];
  private final int[] values = new int[FrameFormat.FRAMES_A_PACKET];
  private final double[] pleth = new double[FrameFormat.FRAMES_A_PACKET];
  private final Perfusion perfusion = new Perfusion();
  private final PacketTimer timer = new PacketTimer();
  private int held;
  private int frames;
  private int status;
  private long received;
  private long accountedFor;
  private long lastPacketEnd;

  FrameDecoder(FrameFormat format, Output output) {
    this.format = format;
    this.output = output;
  }

  @Override
  public void accept(byte[] bytes) {
    for (byte next : bytes) {
      received++;
      frame[held++] = next & 0xff;
      if (held < frame.length) {
        continue;
      }
      if (format.isFrame(frame)) {
        held = 0;
        onFrame();
      } else {
        held--;
        Arrays.setAll(frame, at -> frame[Math.min(at + 1, held)]);
        frames = 0;
      }
      if (received - accountedFor >= 3 * PACKET_BYTES) {
        reject(accountedFor + PACKET_BYTES);
      }
    }
  }

  @Override
  public void interrupted() {
    reject(received);
    held = 0;
    frames = 0;
  }

  @Override
  public void finish() {
    reject(received);
  }

  private void onFrame() {
    if ((format.status(frame) & FrameFormat.FIRST_OF_PACKET) != 0) {
      frames = 0;
      status = 0;
    } else if (frames == 0) {
      return;
    }
    status |= format.status(frame);
    perfusion.frame(format.status(frame));
    values[frames] = frame[3];
    pleth[frames] = format.pleth(frame);
    if (++frames == FrameFormat.FRAMES_A_PACKET) {
      frames = 0;
      onPacket();
    }
  }

  /**
   * Frames 1 to 3 hold the four-beat averages. The display values go on for ten seconds after the
   * finger is out.
   */
  private void onPacket() {
    long passed = Math.round((double) (received - lastPacketEnd) / PACKET_BYTES);
    // Packets that never came took their time, and count, like those that came garbled.
    received +=
        (long) PACKET_BYTES
            * timer.lostBefore(values[TIMER_FRAME], values[TIMER_FRAME + 1], passed);
    lastPacketEnd = received;
    reject(received - PACKET_BYTES);
    accountedFor = received;
    DeviceTime start = after(received - PACKET_BYTES);
    output.accepted(after(received));
    if (RESERVED_FRAMES.stream()
        .map(at -> Character.toString(values[at]))
        .collect(joining())
        .equals(SIMULATED)) {
      output.event(new Event(Event.Kind.SIMULATED, "Concord's Nonin simulator", start));
    }
    Set<Condition> conditions = Condition.in(status, STATUS);
    conditions.addAll(
        Condition.in(values[SECOND_STATUS_FRAME], Map.of(0x01, Condition.LOW_BATTERY)));
    perfusion.condition().ifPresent(conditions::add);
    Reading.of(values[2], values[0], values[1]).emit(output, start, conditions);
    output.waveform(new Waveform(PLETH, start, FrameFormat.FRAMES_A_SECOND, pleth));
  }

  /**
   * The stream has no clock but its own steady pace, which garbled bytes keep as well as good ones.
   */
  private static DeviceTime after(long bytes) {
    return new DeviceTime.Counter(
        Duration.ofSeconds(bytes).dividedBy(FrameFormat.BYTES * FrameFormat.FRAMES_A_SECOND));
  }

  /** Counts what gave nothing, a packet's length at a time. */
  private void reject(long upTo) {
    for (; accountedFor < upTo; accountedFor = Math.min(upTo, accountedFor + PACKET_BYTES)) {
      output.rejected(Rejection.of("not a complete packet with correct checksums"));
    }
  }
}

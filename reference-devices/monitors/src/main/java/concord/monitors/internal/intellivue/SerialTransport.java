package concord.monitors.internal.intellivue;

import concord.api.Rejection;
import concord.monitors.internal.common.StuffedFrames;
import concord.signal.packet.PacketChecksum;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.Consumer;

/** Frames with a length and a CRC. */
final class SerialTransport implements Transport {
  private static final int START = 0xc0;
  private static final int END = 0xc1;
  private static final short PROTOCOL = 0x1101;
  private static final int HEADER_BYTES = 4;
  private static final int CRC_BYTES = 2;

  private final StuffedFrames frames;

  SerialTransport(Consumer<byte[]> messages, Consumer<Rejection> rejections) {
    this.frames =
        new StuffedFrames(
            START,
            END,
            frame -> {
              if (isSound(frame)) {
                messages.accept(Arrays.copyOfRange(frame, HEADER_BYTES, frame.length - CRC_BYTES));
              } else {
                rejections.accept(Rejection.of("a frame has a wrong length or CRC"));
              }
            },
            rejections);
  }

  @Override
  public void accept(byte[] bytes) {
    frames.accept(bytes);
  }

  @Override
  public void abandon() {
    frames.abandon();
  }

  @Override
  public byte[] wrap(byte[] message) {
    return frame(message);
  }

  static byte[] frame(byte[] message) {
    ByteBuffer frame = ByteBuffer.allocate(HEADER_BYTES + message.length + CRC_BYTES);
    frame.putShort(PROTOCOL).putShort((short) message.length).put(message);
    frame.putShort(crc(frame.array(), frame.position()));
    return StuffedFrames.wrap(START, frame.array(), END);
  }

  private static boolean isSound(byte[] frame) {
    ByteBuffer bytes = ByteBuffer.wrap(frame);
    int length = frame.length - HEADER_BYTES - CRC_BYTES;
    return length > 0
        && bytes.getShort(0) == PROTOCOL
        && bytes.getShort(2) == length
        && bytes.getShort(frame.length - CRC_BYTES) == crc(frame, frame.length - CRC_BYTES);
  }

  /** Alone in the protocol, it is sent low byte first. */
  private static short crc(byte[] bytes, int length) {
    return Short.reverseBytes((short) PacketChecksum.CRC16_X25.of(bytes, 0, length));
  }
}

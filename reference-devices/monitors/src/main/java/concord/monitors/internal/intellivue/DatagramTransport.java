package concord.monitors.internal.intellivue;

import concord.api.Rejection;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Bare messages. A journal keeps no bounds of datagrams, so each message's own length tells where
 * it ends.
 */
final class DatagramTransport implements Transport {
  private static final int DATA_HEADER_BYTES = 8;
  private static final int LONG_FORM = 0xff;
  private static final Set<Integer> SESSION_KINDS =
      Set.of(
          Messages.ASSOCIATE,
          Messages.ACCEPTED,
          Messages.REFUSED,
          Messages.RELEASE,
          Messages.RELEASED,
          Messages.ABORTED);

  private final Consumer<byte[]> messages;
  private final Consumer<Rejection> rejections;
  private final ByteBuffer pending = ByteBuffer.allocate(DATA_HEADER_BYTES + 0xffff);
  private boolean isSkipping;

  DatagramTransport(Consumer<byte[]> messages, Consumer<Rejection> rejections) {
    this.messages = messages;
    this.rejections = rejections;
  }

  @Override
  public void accept(byte[] bytes) {
    for (byte next : bytes) {
      if (pending.position() == 0 && !beginsMessage(Byte.toUnsignedInt(next))) {
        if (!isSkipping) {
          rejections.accept(Rejection.of("a datagram is not one of the monitor's messages"));
        }
        isSkipping = true;
        continue;
      }
      isSkipping = false;
      if (pending.put(next).position() == length()) {
        byte[] message = Arrays.copyOf(pending.array(), pending.position());
        pending.clear();
        messages.accept(message);
      }
    }
  }

  private static boolean beginsMessage(int kind) {
    return kind == Messages.DATA || SESSION_KINDS.contains(kind);
  }

  /** That of the message in hand; 0 until its header is there. */
  private int length() {
    int size = pending.position();
    if (Byte.toUnsignedInt(pending.get(0)) == Messages.DATA) {
      return size < DATA_HEADER_BYTES ? 0 : DATA_HEADER_BYTES + pending.getChar(6);
    }
    int indicator = Byte.toUnsignedInt(pending.get(1));
    if (indicator == LONG_FORM) {
      return size < 4 ? 0 : 4 + pending.getChar(2);
    }
    return size < 2 ? 0 : 2 + indicator;
  }

  /** A datagram comes all at once, so the rest of a message will not follow. */
  @Override
  public void timePassed() {
    abandon();
  }

  @Override
  public void abandon() {
    if (pending.position() > 0) {
      rejections.accept(Rejection.of("a message was cut short"));
    }
    pending.clear();
  }

  @Override
  public byte[] wrap(byte[] message) {
    return message;
  }
}

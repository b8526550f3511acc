package concord.vital.internal;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.Consumer;

/** Gathers bytes until there are as many as the next step of a format asks for. */
final class Intake {
  private static final int SKIP_BYTES = 1 << 16;

  private ByteBuffer wanted = ByteBuffer.allocate(0);
  private Consumer<ByteBuffer> step = nothing -> {};

  /** The step must say what is expected after it. */
  void expect(int bytes, Consumer<ByteBuffer> next) {
    wanted = ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
    step = next;
  }

  void skip(long bytes, Runnable next) {
    if (bytes <= 0) {
      next.run();
    } else {
      expect((int) Math.min(bytes, SKIP_BYTES), skipped -> skip(bytes - skipped.limit(), next));
    }
  }

  void accept(byte[] bytes) {
    for (int at = 0; at < bytes.length || !wanted.hasRemaining(); ) {
      int count = Math.min(wanted.remaining(), bytes.length - at);
      wanted.put(bytes, at, count);
      at += count;
      if (!wanted.hasRemaining()) {
        step.accept(wanted.flip());
      }
    }
  }
}

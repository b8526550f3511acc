package concord.monitors.internal.intellivue;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A data message, taken apart as far as its command.
 *
 * <p>This and the records inside it throw {@link java.nio.BufferUnderflowException}, {@link
 * IndexOutOfBoundsException} or {@link IllegalArgumentException} where a length is wrong.
 */
record DataMessage(int operation, int id, int command, ByteBuffer contents) {
  /** What a poll gave, at a time in ticks. */
  record PollResult(int objectClass, int ticks, List<MonitorObject> objects) {}

  static DataMessage of(byte[] message) {
    ByteBuffer header = ByteBuffer.wrap(message, 4, message.length - 4);
    int operation = header.getChar();
    ByteBuffer rest = sized(header);
    if (operation == Messages.PARTIAL_RESULT) {
      rest.getChar();
    }
    return new DataMessage(operation, rest.getChar(), rest.getChar(), sized(rest));
  }

  boolean isCreateEvent() {
    return operation == Messages.REQUEST && command == Messages.EVENT;
  }

  /** The monitor's own attributes, from its create event. */
  MonitorObject monitor() {
    return MonitorObject.read(0, contents.duplicate().position(20));
  }

  Optional<PollResult> pollResult() {
    if (command != Messages.ACTION
        || (operation != Messages.RESULT && operation != Messages.PARTIAL_RESULT)) {
      return Optional.empty();
    }
    ByteBuffer action = contents.duplicate().position(6);
    int kind = action.getChar();
    if (kind != Messages.PERIODIC_POLL && kind != Messages.SINGLE_POLL) {
      return Optional.empty();
    }
    // After the poll's number, a periodic one has a sequence number.
    ByteBuffer poll = sized(action).position(kind == Messages.PERIODIC_POLL ? 4 : 2);
    int ticks = poll.getInt();
    poll.getLong();
    poll.getChar();
    int objectClass = poll.getChar();
    poll.getChar();
    List<MonitorObject> objects = new ArrayList<>();
    int contextCount = poll.getChar();
    ByteBuffer contexts = sized(poll);
    for (int at = 0; at < contextCount; at++) {
      int context = contexts.getChar();
      int objectCount = contexts.getChar();
      ByteBuffer list = sized(contexts);
      for (int object = 0; object < objectCount; object++) {
        objects.add(MonitorObject.read(context << 16 | list.getChar(), list));
      }
    }
    return Optional.of(new PollResult(objectClass, ticks, objects));
  }

  /** Reads a length, and gives the bytes that it counts. */
  static ByteBuffer sized(ByteBuffer from) {
    int length = from.getChar();
    ByteBuffer part = from.slice(from.position(), length);
    from.position(from.position() + length);
    return part;
  }
}

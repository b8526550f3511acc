package concord.monitors.internal.intellivue;

import concord.api.Connection;
import concord.api.Dialogue;
import concord.api.Transmission;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * The monitor's side of the dialogue. Results go out only while a poll for them runs, after an
 * association that was confirmed.
 */
final class SimulatedAssociation implements Dialogue {
  private static final int ACTION_AT = 10;
  private static final int CLASS_AT = 18;
  private static final int DURATION_AT = 30;

  private final Transport transport;
  private final Function<Duration, byte[]> createEvent;
  private final List<byte[]> requests = new ArrayList<>();
  private final Map<Integer, Duration> polledUntil = new HashMap<>();
  private boolean isConfirmed;

  SimulatedAssociation(Connection connection, Function<Duration, byte[]> createEvent) {
    this.transport = Transport.of(connection, requests::add, damaged -> {});
    this.createEvent = createEvent;
  }

  @Override
  public List<byte[]> answer(Duration elapsed, byte[] received) {
    transport.accept(received);
    List<byte[]> answers =
        requests.stream()
            .flatMap(request -> obey(request, elapsed).stream())
            .map(transport::wrap)
            .toList();
    requests.clear();
    return answers;
  }

  /**
   * An acceptance and a release are given by their first byte alone, without the rest of a real
   * one.
   */
  private List<byte[]> obey(byte[] request, Duration elapsed) {
    int kind = Byte.toUnsignedInt(request[0]);
    if (kind == Messages.DATA) {
      try {
        obey(DataMessage.of(request), elapsed);
      } catch (BufferUnderflowException | IndexOutOfBoundsException malformed) {
        // A monitor ignores it too.
      }
      return List.of();
    }
    isConfirmed = false;
    polledUntil.clear();
    return kind == Messages.ASSOCIATE
        ? List.of(new byte[] {Messages.ACCEPTED, 0}, createEvent.apply(elapsed))
        : List.of(new byte[] {Messages.RELEASED, 0});
  }

  private void obey(DataMessage request, Duration elapsed) {
    ByteBuffer contents = request.contents();
    if (request.operation() == Messages.RESULT && request.command() == Messages.EVENT) {
      isConfirmed = true;
    } else if (isConfirmed
        && request.command() == Messages.ACTION
        && contents.getChar(ACTION_AT) == Messages.PERIODIC_POLL) {
      polledUntil.put(
          (int) contents.getChar(CLASS_AT),
          elapsed.plusSeconds(contents.getInt(DURATION_AT) / Messages.TICKS_PER_SECOND));
    }
  }

  @Override
  public byte[] release(Transmission due) {
    List<byte[]> messages = new ArrayList<>();
    new SerialTransport(messages::add, damaged -> {}).accept(due.bytes());
    byte[] message = messages.get(0);
    boolean isPolled =
        DataMessage.of(message)
            .pollResult()
            .map(result -> polledUntil.get(result.objectClass()))
            .filter(until -> due.elapsed().compareTo(until) <= 0)
            .isPresent();
    return isPolled ? transport.wrap(message) : new byte[0];
  }
}

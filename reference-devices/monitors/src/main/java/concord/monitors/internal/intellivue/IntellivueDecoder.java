package concord.monitors.internal.intellivue;

import concord.api.Connection;
import concord.api.Decoder;
import concord.api.DeviceTime;
import concord.api.Event;
import concord.api.Output;
import concord.api.Rejection;
import concord.monitors.internal.common.DataOrigin;
import concord.monitors.internal.common.MonitorChannels;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/**
 * Sorts the monitor's messages: some drive the association, and results go to the readers of
 * numerics and waves.
 */
final class IntellivueDecoder implements Decoder {
  private static final int DEMONSTRATION_MODE = 0x2000;

  private final Output output;
  private final MonitorClock clock = new MonitorClock();
  private final DataOrigin origin;
  private final Association association;
  private final NumericsReader numerics;
  private final WavesReader waves;
  private final int wantedMonitor;
  private final List<ByteBuffer> systemIds = new ArrayList<>();
  private int currentMonitor = 1;
  private Duration now = Duration.ZERO;
  private Transport transport;

  IntellivueDecoder(int wantedMonitor, Output output) {
    this.wantedMonitor = wantedMonitor;
    this.output = output;
    this.origin = new DataOrigin(output);
    MonitorChannels channels = new MonitorChannels(output);
    Sources sources = new Sources();
    this.numerics = new NumericsReader(channels, sources, origin, output);
    this.waves = new WavesReader(channels, sources, origin, output);
    this.transport = new SerialTransport(this::read, output::rejected);
    this.association = new Association(this::send);
  }

  @Override
  public void connected(Connection connection) {
    transport = Transport.of(connection, this::read, output::rejected);
    association.connected();
  }

  @Override
  public void tick(Duration elapsed) {
    if (elapsed.compareTo(now) > 0) {
      transport.timePassed();
    }
    now = elapsed;
    association.tick(elapsed);
  }

  @Override
  public void accept(byte[] bytes) {
    transport.accept(bytes);
  }

  @Override
  public void interrupted() {
    transport.abandon();
    association.disconnected();
    numerics.forget();
    waves.forget();
  }

  @Override
  public void disconnecting() {
    association.release();
  }

  @Override
  public void finish() {
    transport.abandon();
  }

  private void send(byte[] message) {
    output.send(transport.wrap(message));
  }

  private void read(byte[] message) {
    int kind = Byte.toUnsignedInt(message[0]);
    if (kind == Messages.DATA) {
      try {
        read(DataMessage.of(message));
      } catch (BufferUnderflowException
          | IndexOutOfBoundsException
          | IllegalArgumentException malformed) {
        output.rejected(Rejection.of("a message's lengths do not add up"));
      }
      return;
    }
    output.accepted(clock.now());
    if (kind == Messages.REFUSED) {
      output.event(
          new Event(
              Event.Kind.WARNING,
              "the monitor refuses the connection, as it does while another is open. Concord keeps asking",
              DeviceTime.NONE));
    } else if (kind == Messages.ABORTED || kind == Messages.RELEASED) {
      association.ended();
    }
  }

  private void read(DataMessage message) {
    if (message.isCreateEvent()) {
      MonitorObject monitor = message.monitor();
      numerics.forget();
      waves.forget();
      clock.set(monitor);
      output.accepted(clock.now());
      identify(monitor);
      if (currentMonitor == wantedMonitor) {
        readMode(monitor);
      }
      association.created(message.id());
      return;
    }
    DataMessage.PollResult result = message.pollResult().orElse(null);
    if (result != null) {
      clock.advance(result.ticks());
    }
    output.accepted(clock.now());
    if (result != null) {
      association.heardResult(
          result.objectClass() == Messages.WAVES && !result.objects().isEmpty());
      if (currentMonitor == wantedMonitor) {
        result.objects().forEach(object -> read(result, object));
      }
    }
  }

  private void read(DataMessage.PollResult result, MonitorObject object) {
    if (object.attribute(MonitorObject.SIMULATED).isPresent()) {
      origin.simulator(clock.now());
    }
    switch (result.objectClass()) {
      case Messages.NUMERICS -> numerics.read(object, clock.at(result.ticks()));
      case Messages.WAVES -> waves.read(object, clock.at(result.ticks()), numerics.hasSaturation());
      case Messages.SYSTEM -> readMode(object);
      default -> {}
    }
  }

  /** A cable that is moved, or an address that is given out again, leads to another bed. */
  private void identify(MonitorObject monitor) {
    monitor
        .attribute(MonitorObject.SYSTEM_ID)
        .ifPresent(
            id -> {
              if (!systemIds.contains(id) && systemIds.size() <= wantedMonitor) {
                systemIds.add(id);
              }
              currentMonitor = systemIds.indexOf(id) + 1;
            });
    if (currentMonitor != wantedMonitor) {
      output.event(
          new Event(
              Event.Kind.WARNING,
              "another monitor answers now, and its values are not taken. If it is the right one, begin a new recording, or reprocess with the setting 'monitor'",
              DeviceTime.NONE));
    }
  }

  private void readMode(MonitorObject monitor) {
    monitor
        .attribute(MonitorObject.MODE)
        .ifPresent(
            mode -> {
              boolean isDemonstration = (mode.getChar() & DEMONSTRATION_MODE) != 0;
              numerics.setDemonstration(isDemonstration);
              if (isDemonstration) {
                origin.demonstration(clock.now());
              }
            });
  }
}

package concord.console.internal.api;

import concord.client.ActiveRecording;
import concord.client.BluetoothPort;
import concord.client.common.ConcordException;
import concord.client.people.Permission;
import concord.console.internal.http.Call;
import concord.console.internal.http.Route;
import concord.console.internal.http.Tokens;
import io.javalin.http.GoneResponse;
import io.javalin.http.HandlerType;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Lets a page relay a Bluetooth device into the running recording.
 *
 * <p>A relay must outlive an idle log-in, and must not keep one alive. So the page is given a key
 * that serves for one port of one recording and for nothing else.
 */
public final class BluetoothApi {
  /** Leaves each relay room for its own connections, above those of the one that it replaces. */
  private static final long CONNECTIONS_PER_RELAY = 1L << 32;

  private final Map<String, Relay> byPort = new ConcurrentHashMap<>();
  private final AtomicLong relays = new AtomicLong();

  private record Relay(
      String keyHash, ActiveRecording recording, BluetoothPort port, long firstConnection) {}

  record PortRow(String name, boolean uart) {}

  record Granted(String key) {}

  /** {@code send} is for the device, in hexadecimal. */
  record Exchanged(String send) {}

  public List<Route> routes() {
    return List.of(
        Route.get("/live/bluetooth", Permission.RECORD, BluetoothApi::list),
        Route.post("/live/bluetooth/{name}", Permission.RECORD, this::grant),
        Route.open(HandlerType.POST, "/live/bluetooth/{name}/bytes", this::exchange));
  }

  private static void list(Call call) {
    call.reply(
        LiveApi.active(call).bluetoothPorts().stream()
            .map(port -> new PortRow(port.name(), port.isUart()))
            .toList());
  }

  /** The newest relay takes over, so that two pages never feed one port. */
  private void grant(Call call) {
    String name = call.http().pathParam("name");
    ActiveRecording recording = LiveApi.active(call);
    BluetoothPort port =
        recording.bluetoothPorts().stream()
            .filter(one -> one.name().equals(name))
            .findFirst()
            .orElseThrow(
                () -> new ConcordException("The recording has no port bluetooth://" + name + "."));
    String key = Tokens.create();
    byPort.put(
        name,
        new Relay(
            Tokens.hash(key), recording, port, relays.incrementAndGet() * CONNECTIONS_PER_RELAY));
    call.reply(new Granted(key));
  }

  private void exchange(Call call) throws InterruptedException {
    Relay relay = byPort.get(call.http().pathParam("name"));
    if (relay == null
        || !relay.keyHash().equals(Tokens.hash(call.optional("key").orElse("")))
        || relay.recording().awaitEnd(Duration.ZERO)) {
      throw new GoneResponse("The recording has ended, or another page has taken the device over.");
    }
    byte[] send = {};
    if (call.flag("lost")) {
      relay.port().lose();
    } else {
      long connection =
          call.parsed("connection", "a whole number", Integer::parseUnsignedInt)
              .map(Integer::toUnsignedLong)
              .orElse(0L);
      send =
          relay
              .port()
              .exchange(
                  relay.firstConnection() + connection,
                  call.parsed("bytes", "hexadecimal", HexFormat.of()::parseHex)
                      .orElse(new byte[0]));
    }
    call.reply(new Exchanged(HexFormat.of().formatHex(send)));
  }
}

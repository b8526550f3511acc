package concord.distribution;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.contentOf;

import concord.testing.internal.Await;
import concord.testing.internal.Prerequisite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Map;

/** One Bluetooth device behind a stand-in for BlueZ, on a D-Bus of its own. */
final class StandInRadio implements AutoCloseable {
  /** The system's, which has Debian's bleak. */
  static final String PYTHON = "/usr/bin/python3";

  private final String address;
  private final Process bus;
  private final Process bluez;
  private final Path events;

  /** {@code kind} is "oximeter" or "uart". */
  StandInRadio(Path folder, String kind) throws Exception {
    Prerequisite.require(
        new ProcessBuilder("sh", "-c", "command -v dbus-daemon && " + PYTHON + " -c 'import bleak'")
                .start()
                .waitFor()
            == 0,
        "dbus-daemon or python3-bleak is not installed");
    address = "unix:path=" + folder.resolve("bus");
    bus =
        new ProcessBuilder("dbus-daemon", "--session", "--nofork", "--address=" + address).start();
    Await.until("the bus listens", () -> Files.exists(folder.resolve("bus")));
    events = folder.resolve("radio.log");
    ProcessBuilder script =
        new ProcessBuilder(
            PYTHON,
            Path.of(StandInRadio.class.getResource("stand_in_bluez.py").toURI()).toString(),
            kind);
    script.environment().putAll(environment());
    bluez = script.redirectErrorStream(true).redirectOutput(events.toFile()).start();
    await("ready", 1);
  }

  /** What makes a program use this radio. */
  Map<String, String> environment() {
    return Map.of("DBUS_SYSTEM_BUS_ADDRESS", address);
  }

  void await(String event, int times) {
    Await.until(
        "the radio has had '" + event + "' " + times + " times",
        () -> contentOf(events.toFile()).lines().filter(event::equals).count() >= times);
  }

  void notify(byte[] payload) throws IOException {
    command("notify " + HexFormat.of().formatHex(payload));
  }

  /** The device goes out of reach, and is back at once. */
  void drop() throws IOException {
    command("drop");
  }

  private void command(String line) throws IOException {
    bluez.getOutputStream().write((line + "\n").getBytes(US_ASCII));
    bluez.getOutputStream().flush();
  }

  @Override
  public void close() {
    bluez.destroyForcibly();
    bus.destroy();
  }
}

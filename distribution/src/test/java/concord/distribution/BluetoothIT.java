package concord.distribution;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import concord.testing.internal.Loopback;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Chromium's own Web Bluetooth, and the bridge on bleak, against a stand-in for the radio. */
@Timeout(240)
@Tag("slow")
class BluetoothIT {
  private static final String SATURATIONS =
      "SELECT value FROM samples WHERE channel = 'spo2' AND quality = 'good' ORDER BY time";

  @TempDir Path folder;

  @Test
  void theConsoleRecordsAnOximeterLosesItAndGetsItBack() throws Exception {
    Cli study = study("driver = 'bluetooth'\nport = 'bluetooth://finger'\nsilence_s = 60\n");
    try (StandInRadio radio = new StandInRadio(folder, "oximeter");
        ServedStudy served = new ServedStudy(study);
        Browser page = record(served, radio)) {
      radio.await("subscribed", 1);
      page.await("connected to Stand-in");
      radio.notify(HexFormat.of().parseHex("0c62004e002000000000"));
      page.await("a receiving");

      radio.drop();
      page.await("the Bluetooth link broke");
      radio.await("subscribed", 2);
      page.await("a: connected");
      radio.notify(HexFormat.of().parseHex("0c5a004e002000000000"));
      page.await("a receiving");

      assertThat(
              served
                  .send(
                      "POST",
                      "/api/live/bluetooth/finger/bytes",
                      "",
                      Map.of("key", "guessed", "bytes", "00"))
                  .status())
          .isEqualTo(410);
      stop(page);
    }
    assertThat(study.sql(SATURATIONS)).containsExactly("98", "90");
  }

  @Test
  void theConsoleStartsAPrototypeOverNordicUart() throws Exception {
    Cli study =
        study(
            "driver = 'table'\nport = 'bluetooth://finger'\ncolumns = { spo2 = 's' }\nsend = 'go'\n");
    try (StandInRadio radio = new StandInRadio(folder, "uart");
        ServedStudy served = new ServedStudy(study);
        Browser page = record(served, radio)) {
      radio.await("written 676f", 1);
      radio.notify("s\n9".getBytes(US_ASCII));
      radio.notify("7\n".getBytes(US_ASCII));
      page.await("a receiving");
      stop(page);
    }
    assertThat(study.sql(SATURATIONS)).containsExactly("97");
  }

  @Test
  void theBridgeJoinsAPrototypeInTheMiddleOfALineAndAgainAfterALoss() throws Exception {
    int port = Loopback.unusedPort();
    Cli study =
        study(
            "driver = 'table'\nport = 'listen://:"
                + port
                + "'\ncolumns = { spo2 = '1', pulse = '2' }\nsend = 'go'\n");
    try (StandInRadio radio = new StandInRadio(folder, "uart");
        Cli.Launched record = study.launch("record", "--subject", "S1");
        Cli.Launched bridge = bridge(radio, "Stand-in", String.valueOf(port), "--mode", "uart")) {
      bridge.await("Passing");
      radio.await("written 676f", 1);
      radio.notify("7,60\n96,61\n".getBytes(US_ASCII));
      record.await("spo2 96");
      radio.drop();
      bridge.await("(?s)ended.*Passing");
      radio.notify("6,60\r\n95,61\r\n".getBytes(US_ASCII));
      record.await("spo2 95");

      assertThat(record.signal("INT")).isZero();
    }
    assertThat(study.sql(SATURATIONS)).containsExactly("96", "95");
  }

  private Cli study(String device) throws IOException {
    return new Cli(folder.resolve("study")).withStudy("[devices.a]\n" + device, "S1");
  }

  private Browser record(ServedStudy served, StandInRadio radio) throws Exception {
    served.send("POST", "/api/live", served.logInByLink(), Map.of("subject", "S1"));
    Browser page =
        new Browser(served.url() + "/?token=" + served.token(), folder, radio.environment());
    try {
      page.chooseBluetoothDevice("Connect finger");
    } catch (AssertionError | RuntimeException fault) {
      page.close();
      throw fault;
    }
    return page;
  }

  private static void stop(Browser page) {
    page.click("Stop");
    page.click("Stop and save");
    page.await("and saved");
  }

  private Cli.Launched bridge(StandInRadio radio, String... arguments) throws IOException {
    Path log = folder.resolve("bridge.log");
    ProcessBuilder bridge =
        new ProcessBuilder(
            StandInRadio.PYTHON, Cli.HOME.resolve("bridge/bluetooth_bridge.py").toString());
    bridge.command().addAll(List.of(arguments));
    bridge.environment().putAll(radio.environment());
    return new Cli.Launched(
        bridge.redirectErrorStream(true).redirectOutput(log.toFile()).start(), log);
  }
}

package concord.distribution;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import concord.testing.internal.Await;
import concord.testing.internal.Loopback;
import concord.testing.internal.NullModem;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Drivers that talk, each against its simulator as a separate program. */
@Timeout(180)
@Tag("slow")
class MonitorsIT {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"sentec,2f6f6e6c696e653d6f66660d0a", "ge-s5,597e", "intellivue,0918"})
  void aSerialMonitorIsAskedAgainAfterItsCableWasOutAndIsToldGoodbye(String driver, String goodbye)
      throws Exception {
    Cli concord = study(driver, "../host");
    try (NullModem cable = new NullModem(folder.resolve("host"), folder.resolve("device"));
        Cli.Launched monitor = simulate(concord, driver, folder.resolve("device").toString());
        Cli.Launched record = concord.launch("record", "--subject", "S1")) {
      record.await("receiving.*spo2 \\d");
      cable.unplug();
      record.await("disconnected");
      cable.plugIn();
      record.await("(?s)m: connected.*receiving.*spo2 \\d");
      int before = cable.sentByHost().length();

      assertThat(record.signal("INT")).as(record.output()).isZero();

      Await.until(
          "the goodbye has come",
          () ->
              HexFormat.of()
                  .formatHex(cable.sentByHost().substring(before).getBytes(ISO_8859_1))
                  .contains(goodbye));
    }
    assertSameWhenDecodedAgain(concord);
  }

  @ParameterizedTest
  @CsvSource({"intellivue,udp://127.0.0.1,listen-udp://", "hl7,listen://,tcp://127.0.0.1"})
  void aMonitorOnTheNetworkIsRecordedThroughARestart(String driver, String own, String monitors)
      throws Exception {
    int port = Loopback.unusedPort();
    Cli concord = study(driver, own + ":" + port);
    try (Cli.Launched record = concord.launch("record", "--subject", "S1")) {
      record.await("Recording S1");
      try (Cli.Launched monitor = simulate(concord, driver, monitors + ":" + port)) {
        record.await("receiving.*spo2 \\d");
      }
      record.await("silent for");
      try (Cli.Launched monitor = simulate(concord, driver, monitors + ":" + port)) {
        record.await("receiving again");
        assertThat(record.signal("INT")).as(record.output()).isZero();
      }
    }
    assertThat(concord.sql("SELECT DISTINCT channel FROM samples WHERE quality = 'good'"))
        .contains("spo2", "pulse", "etco2", "ptco2", "ptcco2");
    assertSameWhenDecodedAgain(concord);
  }

  @ParameterizedTest
  @ValueSource(strings = {"sentec", "ge-s5", "intellivue"})
  void probeSendsOnlyWhenAllowedAndThenFindsTheMonitor(String driver) throws Exception {
    Cli concord = study(driver, "../host");
    try (NullModem cable = new NullModem(folder.resolve("host"), folder.resolve("device"));
        Cli.Launched monitor = simulate(concord, driver, folder.resolve("device").toString())) {
      assertThat(concord.refused("probe", folder.resolve("host"), "--wait", "1s"))
          .contains("--send");
      assertThat(cable.sentByHost()).isEmpty();

      assertThat(concord.ok("probe", folder.resolve("host"), "--send").out())
          .contains("driver = \"" + driver + "\"");
    }
  }

  @Test
  void aSensorThatSendsPacketsCanBeRehearsed() throws IOException {
    Cli concord =
        new Cli(folder.resolve("study"))
            .withStudy(
                """
   [devices.m]
   driver = "spo2"
   packet_start = "AA 55"
   packet_fields = ["time_ms:u32", "red:u24", "ir:u24"]
   packet_checksum = "crc16-ccitt"
   """,
                "S1");

    assertThat(
            concord
                .ok(
                    "record",
                    "--subject",
                    "S1",
                    "--simulate",
                    "--speed",
                    "max",
                    "--duration",
                    "30s")
                .out())
        .contains("SIMULATED");

    assertThat(
            concord.sql(
                "SELECT COUNT(*) > 15 FROM samples WHERE channel = 'spo2' AND quality = 'good'"))
        .containsExactly("TRUE");
  }

  private static void assertSameWhenDecodedAgain(Cli concord) {
    String values = "SELECT * FROM samples WHERE quality = 'good' ORDER BY channel, time";
    List<String> live = concord.sql(values);
    concord.ok("reprocess", "--subject", "S1", "--reason", "a test");
    assertThat(concord.sql(values)).isNotEmpty().isEqualTo(live);
  }

  private Cli study(String driver, String port) throws IOException {
    return new Cli(folder.resolve("study"))
        .withStudy(
            "[devices.m]\ndriver = '%s'\nport = '%s'\nsilence_s = 7\n".formatted(driver, port),
            "S1");
  }

  private static Cli.Launched simulate(Cli concord, String driver, String port) throws IOException {
    Cli.Launched monitor = concord.launch("simulate", "--driver", driver, "--port", port);
    monitor.await("Playing a SIMULATED");
    return monitor;
  }
}

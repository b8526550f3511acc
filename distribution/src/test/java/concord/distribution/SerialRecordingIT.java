package concord.distribution;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import concord.common.internal.io.Disk;
import concord.study.internal.journal.JournalEntry;
import concord.study.internal.journal.JournalReader;
import concord.testing.internal.Await;
import concord.testing.internal.Loopback;
import concord.testing.internal.PseudoTerminal;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The launched program, jSerialComm and the real bundles, on pseudo-terminals. */
@Timeout(180)
class SerialRecordingIT {
  @TempDir Path folder;
  private PseudoTerminal rad8;
  private PseudoTerminal proto;
  private Cli concord;

  @BeforeEach
  void connect() throws IOException {
    rad8 = new PseudoTerminal(folder.resolve("rad8"));
    proto = new PseudoTerminal(folder.resolve("proto"));
    concord =
        new Cli(folder.resolve("study"))
            .withStudy(
                """
        [devices.rad8]
        driver = "masimo"
        port = "../rad8"

        [devices.proto]
        driver = "spo2"
                method = "kim"
        port = "../proto"
        """,
                "S1");
  }

  @AfterEach
  void disconnect() throws IOException {
    rad8.close();
    proto.close();
  }

  @Test
  void accountsForEveryLineThroughAnUnpluggedCableAndCtrlC() throws Exception {
    try (Cli.Launched record = concord.launch("record", "--subject", "S1")) {
      record.await("Recording S1");
      proto.send("time_ms,red,ir\r\n");
      sendBoth(0, 10);
      rad8.send("01/15/25 09:00:10 SPO2=9#\r\n01/15/25 09:00:11 SN=00000");
      awaitJournalled("rad8", "09:00:11 SN=00000");

      rad8.unplug();
      record.await("rad8: disconnected");
      sendLight(10, 20);
      rad8.plugIn();
      record.await("rad8: connected");
      sendBoth(20, 30);
      record.await("rad8 +\\w+ +20 lines");
      record.await("proto +\\w+ +1,501 lines");
      assertThat(concord.ok("status").out()).contains("recording now");

      assertThat(record.signal("INT")).as(record.output()).isZero();
    }

    assertThat(concord.sql("SELECT device, accepted, rejected FROM runs"))
        .containsExactly("rad8,20,2", "proto,1501,0");
    assertThat(
            concord.sql(
                "SELECT value FROM samples WHERE device = 'rad8' AND channel = 'pulse' ORDER BY device_time"))
        .isEqualTo(
            IntStream.concat(IntStream.range(60, 70), IntStream.range(80, 90))
                .mapToObj(String::valueOf)
                .toList());
    assertThat(
            concord.sql("SELECT COUNT(*) FROM samples WHERE device = 'proto' AND channel = 'spo2'"))
        .containsExactly("25");
    assertThat(concord.ok("status").out())
        .contains("1 disconnection", "cut off when the connection ended (1)")
        .doesNotContain("INTERRUPTED");
  }

  @Test
  void aKilledRecordingIsClosedByTheNextCommand() throws Exception {
    try (Cli.Launched record = concord.launch("record", "--subject", "S1")) {
      record.await("Recording S1");
      sendBoth(0, 5);
      awaitJournalled("rad8", "BPM=064 PI=01.50% ALARM=0000 EXC=000800\r\n");
      record.signal("KILL");
    }
    Files.write(journal("rad8"), new byte[] {(byte) 0xc0, 0x4e, 0x43}, StandardOpenOption.APPEND);

    Cli.Result status = concord.ok("status");

    assertThat(status.err()).contains("was interrupted", "last 3 bytes");
    assertThat(status.out()).contains("INTERRUPTED");
    assertThat(concord.sql("SELECT value FROM samples WHERE device = 'rad8' AND channel = 'pulse'"))
        .containsExactlyInAnyOrder("60", "61", "62", "63", "64");
  }

  @Test
  void aBusyPortIsNamed() throws Exception {
    try (Cli.Launched record = concord.launch("record", "--subject", "S1")) {
      record.await("Recording S1");

      assertThat(concord.refused("record", "--subject", "S1", "--duration", "1s"))
          .contains("is in use by the recording");
    }
  }

  @Test
  @Tag("slow")
  void recordsASimulatorOverTcpAndLabelsIt() throws Exception {
    int port = Loopback.unusedPort();
    concord.withStudy("[devices.rad8]\ndriver = 'masimo'\nport = 'listen://:" + port + "'\n");
    try (Cli.Launched record = concord.launch("record", "--subject", "S1")) {
      record.await("Recording S1");
      concord.ok(
          "simulate",
          "--driver",
          "masimo",
          "--port",
          "tcp://127.0.0.1:" + port,
          "--duration",
          "20s",
          "--speed",
          "100");
      record.await("disconnected");
      assertThat(record.signal("TERM")).isZero();
    }

    assertThat(concord.sql("SELECT accepted, simulated FROM runs")).containsExactly("20,TRUE");
  }

  private void sendBoth(int fromSecond, int toSecond) throws IOException {
    for (int second = fromSecond; second < toSecond; second++) {
      rad8.send(
          "01/15/25 09:00:%02d SN=0000000042 SPO2=094%% BPM=%03d PI=01.50%% ALARM=0000 EXC=000800\r\n"
              .formatted(second, 60 + second));
    }
    sendLight(fromSecond, toSecond);
  }

  private void sendLight(int fromSecond, int toSecond) throws IOException {
    for (int millis = fromSecond * 1000; millis < toSecond * 1000; millis += 20) {
      long pulse = Math.round(1000 * Math.sin(millis * 0.0075));
      proto.send(millis + "," + (100_000 - pulse) + "," + (100_000 - pulse) + "\r\n");
    }
  }

  private Path journal(String device) throws IOException {
    return Disk.list(folder.resolve("study/recordings")).get(0).resolve(device + ".journal");
  }

  /** Bytes still in a terminal's buffer vanish with it, as those in a cable do. */
  private void awaitJournalled(String device, String ending) throws IOException {
    Path file = journal(device);
    Await.until(
        "the journal has '" + ending + "'",
        () -> {
          StringBuilder received = new StringBuilder();
          try (JournalReader reader = new JournalReader(file)) {
            for (Optional<JournalEntry> entry = reader.next();
                entry.isPresent();
                entry = reader.next()) {
              received.append(new String(entry.get().bytes(), ISO_8859_1));
            }
          } catch (IOException fault) {
            throw new UncheckedIOException(fault);
          }
          return received.toString().endsWith(ending);
        });
  }
}

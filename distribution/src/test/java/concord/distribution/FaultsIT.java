package concord.distribution;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.contentOf;

import concord.common.internal.io.Disk;
import concord.testing.internal.Await;
import concord.testing.internal.Loopback;
import concord.testing.internal.PseudoTerminal;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(180)
@Tag("slow")
class FaultsIT {
  private static final String SMALL_HEAP = "export CONCORD_JAVA_OPTS=-Xmx48m";

  @TempDir Path folder;

  @Test
  void aDiskThatTakesNoMoreIsAnnouncedAndWhatWasWrittenStaysReadable() throws Exception {
    try (ServerSocket device = Loopback.listen()) {
      Cli concord =
          new Cli(folder.resolve("study"))
              .withStudy(device("a", "tcp://127.0.0.1:" + device.getLocalPort()), "S1");
      // A limit on the size of files fails a write just as a full disk does, and needs no special
      // rights.
      try (Cli.Launched record =
              concord.launchAfter("ulimit -f 2048", "record", "--subject", "S1");
          Socket call = device.accept()) {
        for (int line = 0; line < 3000; line++) {
          call.getOutputStream().write((line + "\t" + "x".repeat(1000) + "\n").getBytes(US_ASCII));
        }
        record.await("DATA IS BEING LOST");
        record.await("from a could not be saved");
        record.signal("INT");
      }

      assertThat(concord.ok("verify").out()).containsPattern("lacked [\\d,]+ bytes");
      List<String> kept = concord.sql("SELECT value FROM samples WHERE value < 900 ORDER BY value");
      assertThat(kept).isEqualTo(IntStream.range(0, 900).mapToObj(String::valueOf).toList());
    }
  }

  @Test
  void aFloodAndARemovedPluginCostTheOtherDeviceNothing() throws Exception {
    Path plugins = Files.createDirectories(folder.resolve("plugins"));
    Path jar =
        Files.copy(
            Disk.list(Cli.CHECKOUT.resolve("plugins/example/target")).stream()
                .filter(file -> file.toString().endsWith(".jar"))
                .findFirst()
                .orElseThrow(),
            plugins.resolve("example.jar"));
    Cli concord =
        new Cli(folder.resolve("study"))
            .withStudy(
                device("steady", "../steady")
                    + device("flood", "../flood")
                    + "[devices.gone]\ndriver = 'thermometer'\nport = '../gone'\n",
                "S1");
    String noise = ("no number " + "#".repeat(200) + "\n").repeat(100);
    try (PseudoTerminal steady = new PseudoTerminal(folder.resolve("steady"));
        PseudoTerminal flood = new PseudoTerminal(folder.resolve("flood"));
        PseudoTerminal gone = new PseudoTerminal(folder.resolve("gone"));
        Cli.Launched record =
            concord.launchAfter(SMALL_HEAP, "record", "--subject", "S1", "--plugins", plugins)) {
      record.await("Recording S1");
      Files.delete(jar);
      for (int line = 0; line < 1000; line++) {
        flood.send(noise);
        steady.send(line + "\n");
      }
      gone.send("the last bytes\n");
      record.await("steady +receiving +1,000 lines");
      Path recording = Disk.list(concord.folder().resolve("recordings")).get(0);
      BooleanSupplier journalled =
          () ->
              recording.resolve("flood.journal").toFile().length() > 1000L * noise.length()
                  && contentOf(recording.resolve("gone.journal").toFile(), ISO_8859_1)
                      .contains("the last bytes");
      Await.until("the flood and the last bytes are journalled", journalled);
      record.signal("INT");

      assertThat(journalled.getAsBoolean()).as("the journals, once sealed").isTrue();
    }

    assertThat(concord.sql("SELECT COUNT(*), SUM(value) FROM samples WHERE device = 'steady'"))
        .containsExactly("1000,499500");
    concord.ok("verify");
  }

  @Test
  void aStepOfTheHostsClockDoesNotBendARecording() throws Exception {
    AtomicLong step = new AtomicLong();
    Clock stepping =
        ((InstantSource) () -> Instant.now().plusSeconds(step.get())).withZone(ZoneOffset.UTC);
    try (ServerSocket device = Loopback.listen()) {
      Cli concord =
          new Cli(folder.resolve("study"))
              .withStudy(device("a", "tcp://127.0.0.1:" + device.getLocalPort()), "S1");
      CompletableFuture<Cli.Result> record =
          CompletableFuture.supplyAsync(() -> concord.by(stepping).ok("record", "--subject", "S1"));
      try (Socket call = device.accept()) {
        for (int line = 0; line < 2; line++) {
          call.getOutputStream().write(("mark" + line + "\n" + line + "\n").getBytes(US_ASCII));
          String sent = "mark" + line;
          Await.until("it is journalled", () -> journalled(concord).contains(sent));
          step.set(-3600);
        }
        Await.until(
            "it is marked", () -> concord.ok("status").out().contains("behind the recording's"));
        concord.by(stepping).ok("mark", "blood drawn");
        concord.ok("withdraw", "S1");
        assertThat(record.get().err()).contains("it was set, or the computer slept");
      }

      List<Instant> times =
          concord.sql("SELECT time FROM samples ORDER BY value").stream()
              .map(Instant::parse)
              .toList();
      assertThat(times).hasSize(2).isSorted();
      assertThat(concord.sql("SELECT time FROM marks ORDER BY time").stream().map(Instant::parse))
          .hasSize(2)
          .allMatch(times.get(0)::isBefore);
    }
  }

  @Test
  void aDamagedIndexIsRebuilt() throws IOException {
    Cli concord = new Cli(folder.resolve("study")).withStudy(Cli.TWO_TABLES, "S1");
    concord.importMinute("S1", 1);
    List<String> before = concord.sql("SELECT * FROM samples");
    Path index = concord.folder().resolve("index.mv.db");
    byte[] bytes = Files.readAllBytes(index);
    Arrays.fill(bytes, 100, bytes.length / 2, (byte) 7);

    Files.write(index, bytes);

    assertThat(concord.sql("SELECT * FROM samples")).hasSize(120).isEqualTo(before);
  }

  @Test
  void commandsThatRunAtOnceAllSucceed() throws Exception {
    Cli concord = new Cli(folder.resolve("study")).withStudy(Cli.TWO_TABLES, "S1");
    concord.importMinute("S1", 1);
    List<Cli.Launched> all =
        List.of(
            concord.launch("compare", "--test", "a.spo2", "--reference", "b.spo2"),
            concord.launch("reprocess", "--set", "missing=-1"),
            concord.launch("enroll", "S2", "--consent", "v1"));
    concord.importMinute("S1", 2);

    for (Cli.Launched one : all) {
      assertThat(one.process().waitFor()).as(one.output()).isZero();
    }
    assertThat(concord.ok("status").out()).contains("2 subjects, 2 recordings", "run 2");
    concord.ok("verify");
  }

  @Test
  void inputPastEachLimitIsRefusedUnderASmallHeap() throws Exception {
    Path huge = folder.resolve("huge.csv");
    try (RandomAccessFile sparse = new RandomAccessFile(huge.toFile(), "rw")) {
      sparse.setLength(2L << 30);
    }
    Map<Path, String> tables =
        Map.of(
            huge,
            "larger than 1 GiB",
            Files.writeString(folder.resolve("wide.csv"), "a,b" + ",c".repeat(30_000) + "\n1,2\n"),
            "20,000 columns",
            Files.writeString(folder.resolve("long.csv"), "a,b\n" + "1".repeat(60 << 20) + "\n"),
            "was skipped");
    for (Map.Entry<Path, String> table : tables.entrySet()) {
      assertThat(refusal("agree", table.getKey(), "--test", "a", "--reference", "b"))
          .contains(table.getValue());
    }
    for (String toml : List.of("a = " + "[".repeat(100_000), "[a" + ".a".repeat(100_000) + "]")) {
      assertThat(refusal("protocols", Files.writeString(folder.resolve("deep.toml"), toml)))
          .contains("more than 50 deep");
    }
  }

  private String refusal(Object... arguments) throws Exception {
    try (Cli.Launched run = new Cli(folder.resolve("none")).launchAfter(SMALL_HEAP, arguments)) {
      assertThat(run.process().waitFor()).isEqualTo(1);
      assertThat(run.output()).doesNotContain("out of memory", "\tat ");
      return run.output();
    }
  }

  private static String journalled(Cli study) {
    try {
      return Files.readString(
          Disk.list(study.folder().resolve("recordings")).get(0).resolve("a.journal"), ISO_8859_1);
    } catch (IOException | IndexOutOfBoundsException notYet) {
      return "";
    }
  }

  private static String device(String name, String port) {
    return "[devices." + name + "]\ndriver = 'table'\nport = '" + port + "'\ncolumns = { n = 1 }\n";
  }

  @Test
  void aBacklogFromBeforeTheRecordingIsFlagged() throws Exception {
    try (ServerSocket device = Loopback.listen()) {
      Cli concord =
          new Cli(folder.resolve("study"))
              .withStudy(
                  device("a", "tcp://127.0.0.1:" + device.getLocalPort()) + "time = 2\n", "S1");
      try (Cli.Launched record = concord.launch("record", "--subject", "S1");
          Socket call = device.accept()) {
        call.getOutputStream()
            .write(
                IntStream.range(0, 40)
                    .mapToObj(second -> second + "\t" + second + "\n")
                    .collect(joining())
                    .getBytes(US_ASCII));
        record.await("40 lines");
        record.signal("INT");
      }

      assertThat(concord.sql("SELECT flags FROM samples WHERE value = 0"))
          .containsExactly("before_start");
      assertThat(concord.sql("SELECT COUNT(*) FROM samples WHERE value = 39 AND flags = ''"))
          .containsExactly("1");
    }
  }
}

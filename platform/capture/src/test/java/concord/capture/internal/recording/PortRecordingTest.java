package concord.capture.internal.recording;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import concord.api.Sample;
import concord.common.internal.text.Format;
import concord.study.internal.event.Consent;
import concord.study.internal.event.Manifest;
import concord.study.internal.folder.StudyFolder;
import concord.study.internal.journal.DecodedSink;
import concord.study.internal.journal.JournalEntry;
import concord.study.internal.journal.JournalReader;
import concord.study.internal.journal.SampleFileReader;
import concord.study.internal.state.Recording;
import concord.study.internal.state.Run;
import concord.study.internal.subject.SubjectService;
import concord.testing.internal.Await;
import concord.testing.internal.Loopback;
import concord.testing.internal.PseudoTerminal;
import concord.testing.internal.RecordedNotices;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Real serial ports and sockets, and a driver that misbehaves on request. */
@Timeout(120)
class PortRecordingTest {
  private final RecordedNotices notices = new RecordedNotices();
  @TempDir Path folder;
  private StudyFolder study;
  private Capture live;

  @Test
  void aDecoderThatThrowsIsNamedAndStopsNothing() throws IOException {
    try (PseudoTerminal a = new PseudoTerminal(folder.resolve("a"));
        PseudoTerminal b = new PseudoTerminal(folder.resolve("b"))) {
      start(device("a", "a") + device("b", "b"));
      a.send("1\nthrow\n");
      notices.await(
          "a: the decoder 'numbers' of the plugin test-plugin 1.0.0 failed with java.lang.IllegalStateException: boom");
      a.send("2\n");
      b.send("7\n");
      awaitAccepted(2, 1);

      Recording recording = live.stop();

      assertThat(values()).containsExactly("a,1", "a,2", "b,7");
      assertThat(study.log().file())
          .content()
          .contains("The decoder 'numbers' of test-plugin 1.0.0 failed", "NumberDriver")
          .doesNotContain("boom");
      assertThat(recording.currentRun("a").orElseThrow().summary().tally().failures()).isEqualTo(1);
    }
  }

  @Test
  void aDecoderThatHangsLosesNoRawByte() throws IOException {
    try (PseudoTerminal a = new PseudoTerminal(folder.resolve("a"))) {
      start(device("a", "a"));
      a.send("1\nhang\n");
      awaitAccepted(1);
      a.send("2\n");

      Recording recording = live.stop();

      assertThat(recording.journal("a").orElseThrow().receivedBytes()).isEqualTo(9);
      assertThat(notices.messages())
          .anyMatch(message -> message.contains("test-plugin 1.0.0 hung"));
    }
  }

  @Test
  void warnsOfSilenceAndOfNonsense() throws IOException {
    try (PseudoTerminal a = new PseudoTerminal(folder.resolve("a"))) {
      start(device("a", "a") + "silence_s = 0.5\n");
      notices.await("a: silent for 0.5 s");
      sendUntil(a, "1\n", () -> hasHeard("a: receiving again"));
      sendUntil(
          a,
          "?\n",
          () -> hasHeard("none could be decoded") && live.status().get(0).latest().isEmpty());

      assertThat(live.status().get(0).accepted()).isPositive();
      live.stop();
    }
  }

  @Test
  void twoDevicesShareAPortAndItsJournal() throws IOException {
    try (PseudoTerminal board = new PseudoTerminal(folder.resolve("board"))) {
      start(device("a", "board") + device("b", "./board"));
      board.send("5\n");
      assertThat(board.receive()).startsWith("ack");
      awaitAccepted(1, 1);

      assertThat(live.stop().end().orElseThrow().journals()).hasSize(1);
      assertThat(values()).containsExactly("a,5", "b,5");
    }
  }

  @Test
  void callsATcpDeviceAgainWhenItHangsUp() throws IOException {
    try (ServerSocket server = Loopback.listen()) {
      start(device("a", "tcp://127.0.0.1:" + server.getLocalPort()));
      for (String line : List.of("1\n", "2\n")) {
        try (Socket call = server.accept()) {
          exchange(call, line);
        }
      }
      Await.until(
          "the second hang-up is seen",
          () ->
              notices.messages().stream()
                      .filter(message -> message.contains("disconnected"))
                      .count()
                  == 2);

      assertThat(live.stop().journal("a").orElseThrow().disconnections()).isEqualTo(2);
      assertThat(study.log().file())
          .content()
          .containsSubsequence(
              "a on tcp://127.0.0.1:" + server.getLocalPort() + ": connected",
              ": disconnected (the other end closed the connection)",
              ": reconnected",
              "was sealed");
      assertThat(values()).containsExactly("a,1", "a,2");
    }
  }

  @Test
  void listensForADeviceThatCalls() throws IOException {
    int port = Loopback.unusedPort();
    start(device("a", "listen://:" + port));
    try (Socket call = new Socket(InetAddress.getLoopbackAddress(), port)) {
      exchange(call, "3\n");
    }
    live.stop();

    assertThat(values()).containsExactly("a,3");
  }

  @Test
  void aPortThatIsAbsentAtFirstJoinsLater() throws IOException {
    try (PseudoTerminal a = new PseudoTerminal(folder.resolve("a"))) {
      start(device("a", "a") + device("late", "late"));
      notices.await("late: there is no port");
      try (PseudoTerminal late = new PseudoTerminal(folder.resolve("late"))) {
        notices.await("late: connected");
        late.send("4\n");
        awaitAccepted(0, 1);
        live.stop();
      }
    }

    assertThat(values()).containsExactly("late,4");
  }

  @Test
  void leavesNothingBehindWhenNoPortOpens() throws IOException {
    assertThatThrownBy(() -> start(device("a", "absent")))
        .hasMessageContainingAll("absent", "nothing was recorded");
    assertThat(study.state().recordings()).isEmpty();
  }

  @Test
  void aDeviceThatCallsForEachMessageIsAnsweredAndDrawsNoWarning() throws IOException {
    int port = Loopback.unusedPort();
    start(device("a", "listen://:" + port));

    for (String line : List.of("1\n", "2\n", "3\n")) {
      try (Socket call = new Socket(InetAddress.getLoopbackAddress(), port)) {
        call.getOutputStream().write(line.getBytes(US_ASCII));
        call.shutdownOutput();
        assertThat(call.getInputStream().readAllBytes()).asString(US_ASCII).isEqualTo("ack");
      }
    }

    assertThat(live.status().get(0).latest()).extracting(Sample::value).containsExactly(3.0);
    assertThat(live.stop().journal("a").orElseThrow().disconnections()).isZero();
    assertThat(values()).containsExactly("a,1", "a,2", "a,3");
    assertThat(notices.messages()).isEmpty();
  }

  @Test
  void aSecondCallReplacesAQuietOneButIsTurnedAwayWhileTheFirstTalks() throws IOException {
    int port = Loopback.unusedPort();
    start(device("a", "listen://:" + port));

    try (Socket stale = new Socket(InetAddress.getLoopbackAddress(), port);
        Socket fresh = new Socket(InetAddress.getLoopbackAddress(), port)) {
      exchange(stale, "1\n");
      exchange(fresh, "2\n");
      try (Socket other = new Socket(InetAddress.getLoopbackAddress(), port)) {
        other.getOutputStream().write("9\n".getBytes(US_ASCII));
        while (!hasHeard("was refused")) {
          exchange(fresh, "2\n");
          LockSupport.parkNanos(100_000_000);
        }
      }
    }

    live.stop();
    assertThat(values()).containsOnly("a,1", "a,2");
  }

  @Test
  void sendsItsCommandsOnEachConnectionAndJournalsThem() throws IOException {
    try (PseudoTerminal board = new PseudoTerminal(folder.resolve("a"))) {
      start(
          device("a", "a")
              + "send = 'go\\xA5\\n'\npoll = \"?\"\npoll_s = 0.1\nflow_control = 'rts-cts'\n");
      awaitStartAndPolls(board);
      board.unplug();
      notices.await("disconnected");
      board.plugIn();
      awaitStartAndPolls(board);

      Manifest manifest = live.stop().manifest();

      assertThat(manifest.sourceOf("a").line()).isEqualTo("9600 8N1 RTS/CTS");
      StringBuilder journalled = new StringBuilder();
      try (JournalReader journal =
          new JournalReader(study.folderOf(manifest).resolve("a.journal"))) {
        for (Optional<JournalEntry> entry = journal.next();
            entry.isPresent();
            entry = journal.next()) {
          journalled.append(
              entry.get().kind() == JournalEntry.Kind.SENT
                  ? new String(entry.get().bytes(), ISO_8859_1)
                  : "");
        }
      }
      assertThat(journalled).containsSubsequence("go\u00a5\n???", "go\u00a5\n???");
    }
  }

  private static void awaitStartAndPolls(PseudoTerminal board) {
    StringBuilder heard = new StringBuilder();
    Await.until(
        "the board is started and polled",
        () -> heard.append(board.receiveWaiting()).toString().startsWith("go\u00a5\n???"));
  }

  @Test
  void takesDatagramsAndAnswersTheirSender() throws IOException {
    int port = Loopback.unusedPort();
    start(device("a", "listen-udp://:" + port));

    try (DatagramSocket device = new DatagramSocket()) {
      device.setSoTimeout(60_000);
      device.send(
          new DatagramPacket("42\n".getBytes(US_ASCII), 3, InetAddress.getLoopbackAddress(), port));
      DatagramPacket answer = new DatagramPacket(new byte[3], 3);
      device.receive(answer);
      assertThat(answer.getData()).asString(US_ASCII).isEqualTo("ack");
    }

    live.stop();
    assertThat(values()).containsExactly("a,42");
  }

  /** A state that one line brings about may pass before anyone looks. */
  private static void sendUntil(PseudoTerminal port, String line, BooleanSupplier done)
      throws IOException {
    while (!done.getAsBoolean()) {
      assertThat(Thread.interrupted()).as("timed out").isFalse();
      port.send(line);
      LockSupport.parkNanos(20_000_000);
    }
  }

  private boolean hasHeard(String text) {
    return notices.messages().stream().anyMatch(message -> message.contains(text));
  }

  private static void exchange(Socket socket, String line) throws IOException {
    socket.getOutputStream().write(line.getBytes(US_ASCII));
    assertThat(socket.getInputStream().readNBytes(3)).asString(US_ASCII).isEqualTo("ack");
  }

  private static String device(String name, String port) {
    return "[devices." + name + "]\ndriver = 'numbers'\nport = '" + port + "'\n";
  }

  private void start(String toml) throws IOException {
    study = StudyFolder.create(folder, toml, Clock.systemUTC(), notices);
    new SubjectService(study).enroll("S1", Consent.signed("v1", study.today(), "test"), Map.of());
    live =
        new Recorder(study, new NumberDriver(), notices)
            .prepare(new RecordingPlan("S1", List.of(), Optional.empty()));
    live.start(
        new Capture.Watcher() {
          @Override
          public DecodedSink of(String device) {
            return new DecodedSink() {};
          }

          @Override
          public boolean tick(Duration elapsed) {
            return true;
          }
        });
  }

  private void awaitAccepted(long... counts) {
    Await.until(
        "lines are decoded",
        () ->
            Arrays.equals(
                live.status().stream().mapToLong(DeviceSnapshot::accepted).toArray(), counts));
  }

  private List<String> values() throws IOException {
    List<String> values = new ArrayList<>();
    for (Run run : study.state().currentRuns()) {
      SampleFileReader.read(
          study.folderOf(run.manifest()).resolve(run.summary().processing().fileName()),
          new DecodedSink() {
            @Override
            public void sample(Duration arrival, Sample sample) {
              values.add(run.device() + "," + Format.plain(sample.value()));
            }
          });
    }
    return values;
  }
}

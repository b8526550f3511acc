package concord.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.contentOf;

import concord.testing.internal.Await;
import concord.testing.internal.Prerequisite;
import concord.testing.internal.PseudoTerminal;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A recording in a real terminal, on a machine that has no stty. */
@Timeout(120)
class TerminalIT {
  private static final String SENSOR =
      "[devices.a]\ndriver = 'table'\nport = '../a'\ncolumns = { spo2 = '1', pulse = '2' }\n";

  private final StringBuilder screen = new StringBuilder();

  @TempDir Path folder;

  @Test
  void aStuckTerminalDelaysNeitherAReconnectionNorAKeyAndClosingItEndsTheRecording()
      throws Exception {
    Cli concord = new Cli(folder.resolve("study")).withStudy(SENSOR + "send = 'go'\n", "S1");
    try (PseudoTerminal sensor = new PseudoTerminal(folder.resolve("a"));
        PseudoTerminal terminal = new PseudoTerminal(folder.resolve("tty"))) {
      Process record = runIn(terminal, concord, "record", "--subject", "S1");
      try {
        Await.until(
            "the keys are offered",
            () -> screen.append(terminal.receiveWaiting()).indexOf("b blood drawn") >= 0);
        terminal.takeOutput(false);
        sensor.unplug();
        awaitIn(concord, "concord.log", "disconnected");
        sensor.plugIn();
        Await.until("the sensor is started again", () -> sensor.receiveWaiting().contains("go"));
        // The port opened in the middle of 97,60.
        sensor.send("7,60\n96,61\n95,62\n");
        terminal.send("b");
        awaitIn(concord, "ledger.jsonl", "blood drawn");

        terminal.unplug();

        assertThat(record.waitFor(60, TimeUnit.SECONDS)).isTrue();
      } finally {
        record.destroyForcibly();
      }
    }
    assertThat(concord.folder().resolve("concord.log")).content().contains("was sealed\n");
    assertThat(concord.sql("SELECT value FROM samples WHERE channel = 'spo2' ORDER BY 1"))
        .containsExactly("95", "96");
  }

  @Test
  void controlCAtAPasswordEndsTheCommandAndShowsNothingTyped() throws Exception {
    Cli concord = new Cli(folder.resolve("study")).withStudy("").withAccount("pi", "investigator");
    try (PseudoTerminal terminal = new PseudoTerminal(folder.resolve("tty"))) {
      Process status = runIn(terminal, concord, "status", "--user", "pi");
      try {
        Await.until(
            "the password is asked for",
            () -> screen.append(terminal.receiveWaiting()).indexOf("password of pi") >= 0);

        terminal.send("secret\003");

        assertThat(status.waitFor(60, TimeUnit.SECONDS)).isTrue();
      } finally {
        status.destroyForcibly();
      }
      assertThat(screen.append(terminal.receiveWaiting()))
          .doesNotContain("secret")
          .doesNotContain("error");
    }
  }

  @Test
  void aBusyPortNamesItsRecordingAndLinesWithoutValuesAreNoSuccess() throws Exception {
    Cli concord = new Cli(folder.resolve("study")).withStudy(SENSOR + "silence_s = 1\n", "S1");
    Cli other = new Cli(folder.resolve("other")).withStudy(SENSOR, "S2");
    try (PseudoTerminal sensor = new PseudoTerminal(folder.resolve("a"));
        Cli.Launched record = concord.launch("record", "--subject", "S1")) {
      record.await("Recording S1 as");
      String id = record.output().replaceFirst("(?s).*Recording S1 as (\\S+)\\..*", "$1");

      assertThat(other.refused("record", "--subject", "S2"))
          .contains("in use by the recording " + id);
      assertThat(other.refused("probe", sensor.port())).contains(id);

      while (!record.output().contains("have given no value")) {
        sensor.send("# still warming up\n");
        Thread.sleep(100);
      }
      assertThat(record.signal("HUP")).isEqualTo(1);
      assertThat(record.output())
          .contains("Nothing usable came from a")
          .doesNotContain("receiving");
    }
  }

  private Process runIn(PseudoTerminal terminal, Cli concord, String... arguments)
      throws IOException {
    Path tools = Files.createDirectory(folder.resolve("tools"));
    Files.setPosixFilePermissions(
        Files.writeString(tools.resolve("stty"), "#!/bin/sh\nexit 127\n"),
        PosixFilePermissions.fromString("rwx------"));
    Prerequisite.require(
        Files.isExecutable(Path.of("/usr/bin/setsid")),
        "there is no setsid to give a program a terminal");
    File device = terminal.port().toFile();
    // A build started under nohup ignores SIGHUP, and its children would inherit that.
    ProcessBuilder session =
        new ProcessBuilder(
            "setsid",
            "--ctty",
            "--wait",
            "sh",
            "-c",
            "stty sane; PATH=$0:$PATH; exec perl -e '$SIG{HUP} = $SIG{INT} = q(DEFAULT); exec @ARGV' \"$@\"",
            tools.toString(),
            Cli.HOME.resolve("bin/concord").toString(),
            "--study",
            concord.folder().toString());
    session.command().addAll(List.of(arguments));
    session.environment().put("TERM", "xterm");
    return session.redirectInput(device).redirectOutput(device).redirectError(device).start();
  }

  private static void awaitIn(Cli concord, String file, String text) {
    Await.until(
        file + " has '" + text + "'",
        () -> contentOf(concord.folder().resolve(file).toFile()).contains(text));
  }
}

package concord.cli.internal;

import concord.cli.internal.command.Environment;
import concord.cli.internal.terminal.Terminal;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.stream.IntStream;

/** Runs the quick commands on made-up numbers, for the launcher to save the classes they load. */
public final class WarmUp {
  private WarmUp() {}

  public static void main(String[] arguments) throws IOException {
    Path file = Files.createTempFile("concord-warm-up-", ".csv");
    int status;
    try {
      String table =
          Files.write(file, IntStream.range(0, 500).mapToObj(WarmUp::line).toList()).toString();
      status =
          run("plugins")
              | run("decode", "--driver", "spo2", table)
              | run("agree", table, "--test", "red", "--reference", "ir");
    } finally {
      Files.delete(file);
    }
    System.exit(status);
  }

  private static String line(int number) {
    long pulse = Math.round(500 * Math.sin(number / 7.0));
    return number == 0
        ? "time_ms,red,ir"
        : 20 * number + "," + (80_000 + pulse) + "," + (150_000 + 3 * pulse);
  }

  private static int run(String... command) {
    OutputStream nowhere = OutputStream.nullOutputStream();
    return Main.run(
        new Environment(Main.home(), nowhere, Terminal.log(nowhere), Clock.systemUTC()), command);
  }
}

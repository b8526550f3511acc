package concord.cli.internal;

import concord.cli.internal.command.Environment;
import concord.cli.internal.terminal.Terminal;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Runs the commonest commands on made-up numbers, for the launcher to save the classes they load.
 */
public final class WarmUp {
  private WarmUp() {}

  public static void main(String[] arguments) throws IOException {
    Path folder = Files.createTempDirectory("concord-warm-up-");
    Path light = folder.resolve("light.csv");
    Path trend = folder.resolve("trend.csv");
    Path report = folder.resolve("report.html");
    int status;
    try {
      Files.write(light, IntStream.range(0, 500).mapToObj(WarmUp::lightLine).toList());
      Files.write(trend, IntStream.range(0, 60).mapToObj(WarmUp::trendLine).toList());
      status =
          run("plugins")
              | run("decode", "--driver", "spo2", light)
              | run("agree", light, "--test", "red", "--reference", "ir")
              | run(
                  "compare",
                  trend,
                  trend,
                  "--test",
                  "a",
                  "--reference",
                  "b",
                  "--channel",
                  "spo2",
                  "--json",
                  "--report",
                  report);
    } finally {
      for (Path made : List.of(light, trend, report, folder)) {
        Files.deleteIfExists(made);
      }
    }
    System.exit(status);
  }

  private static String trendLine(int number) {
    return number == 0
        ? "time,a,b"
        : String.format(
            Locale.ROOT,
            "2025-01-01 09:00:%02d,%d,%d",
            number,
            70 + number / 2 + number % 3 / 2,
            70 + number / 2);
  }

  private static String lightLine(int number) {
    long pulse = Math.round(500 * Math.sin(number / 7.0));
    return number == 0
        ? "time_ms,red,ir"
        : 20 * number + "," + (80_000 + pulse) + "," + (150_000 + 3 * pulse);
  }

  private static int run(Object... command) {
    OutputStream nowhere = OutputStream.nullOutputStream();
    return Main.run(
        new Environment(Main.home(), nowhere, Terminal.log(nowhere), Clock.systemUTC()),
        Stream.of(command).map(Object::toString).toArray(String[]::new));
  }
}

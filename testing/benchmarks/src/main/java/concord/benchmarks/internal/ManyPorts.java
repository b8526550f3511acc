package concord.benchmarks.internal;

import static java.util.stream.Collectors.joining;

import concord.testing.internal.PseudoTerminal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * 32 pseudo-terminals, each with 1,000 lines a second of red and infrared in bursts of 16 ms, as a
 * USB adapter hands them on.
 */
final class ManyPorts implements Benchmark {
  private static final int PORTS = 32;
  private static final int BURST_LINES = 16;
  private static final Duration LENGTH = Duration.ofSeconds(Long.getLong("ports.seconds", 600));
  private static final double MAX_GROWTH = 1.1;

  @Override
  public String name() {
    return "ports";
  }

  @Override
  public List<Figure> run(Bench bench) throws Exception {
    List<PseudoTerminal> ports = new ArrayList<>();
    for (int port = 0; port < PORTS; port++) {
      ports.add(new PseudoTerminal(bench.scratch().resolve("port" + port)));
    }
    Path study =
        bench.study(
            "ports",
            IntStream.range(0, PORTS)
                .mapToObj(
                    port ->
                        "[devices.d%d]\ndriver = 'spo2'\nport = '../port%1$d'\ncolumns = ['time_ms', 'red', 'ir']\n"
                            .formatted(port))
                .collect(joining()));
    Path log = bench.scratch().resolve("record.log");
    Process record = bench.start("-Xmx256m", log, "record", "--subject", "S1", "--study", study);
    try {
      Bench.await(record, log, "Recording S1");
      Duration cpuBefore = cpu(record.toHandle());
      Duration sendingBefore = cpu(ProcessHandle.current());
      long began = System.nanoTime();
      long half = LENGTH.toMillis() / 2 / BURST_LINES * BURST_LINES;
      send(ports, began, 0, half);
      long midway = residentMegabytes(record);
      send(ports, began, half, 2 * half);
      long atEnd = residentMegabytes(record);
      double seconds = (System.nanoTime() - began) / 1e9;
      double cores = cpu(record.toHandle()).minus(cpuBefore).toMillis() / 1000.0 / seconds;
      double sending =
          cpu(ProcessHandle.current()).minus(sendingBefore).toMillis() / 1000.0 / seconds;
      Thread.sleep(1000);
      record.destroy();
      record.waitFor();
      long decoded =
          Long.parseLong(
              bench
                  .prepare("sql", "SELECT SUM(accepted) FROM runs", "--study", study)
                  .lines()
                  .skip(1)
                  .findFirst()
                  .orElseThrow());
      return List.of(
          new Figure(
              "lines decoded in %.0f s".formatted(seconds),
              "%,d".formatted(decoded),
              "%,d were sent".formatted(PORTS * 2 * half),
              decoded == PORTS * 2 * half && seconds < LENGTH.toSeconds() + 1),
          new Figure(
              "processor",
              "%.2f cores".formatted(cores),
              "sending them took %.2f; target 1".formatted(sending),
              cores < 1),
          new Figure(
              "resident memory at the end",
              atEnd + " MB",
              midway + " MB midway; target within 10 %",
              atEnd <= MAX_GROWTH * midway));
    } finally {
      record.destroyForcibly();
      for (PseudoTerminal port : ports) {
        port.close();
      }
    }
  }

  private static void send(
      List<PseudoTerminal> ports, long beganNanos, long fromMillis, long toMillis)
      throws IOException, InterruptedException {
    for (long first = fromMillis; first < toMillis; first += BURST_LINES) {
      String burst =
          LongStream.range(first, first + BURST_LINES)
              .mapToObj(
                  millis -> {
                    double pulse = Math.sin(2 * Math.PI * 1.2 * millis / 1000);
                    return millis
                        + ","
                        + Math.round(80_000 + 500 * pulse)
                        + ","
                        + Math.round(150_000 + 1500 * pulse)
                        + "\n";
                  })
              .collect(joining());
      TimeUnit.NANOSECONDS.sleep(
          beganNanos + TimeUnit.MILLISECONDS.toNanos(first + BURST_LINES) - System.nanoTime());
      for (PseudoTerminal port : ports) {
        port.send(burst);
      }
    }
  }

  private static Duration cpu(ProcessHandle process) {
    return process.info().totalCpuDuration().orElseThrow();
  }

  private static long residentMegabytes(Process process) throws IOException {
    return Long.parseLong(
            Files.readString(Path.of("/proc/" + process.pid() + "/status"))
                .replaceFirst("(?s).*VmRSS:\\s*(\\d+).*", "$1"))
        / 1024;
  }
}

package concord.benchmarks.internal;

import concord.report.internal.document.Figure;
import concord.testing.internal.PseudoTerminal;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.openqa.selenium.By;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/**
 * The console in headless Chromium: how soon a byte shows as a number, and how soon a day's
 * recording is drawn.
 */
final class ConsoleSpeed implements Benchmark {
  private static final int VALUES = 300;
  private static final List<String> STACKED =
      List.of(
          "proto.spo2",
          "proto.pulse",
          "proto.ratio",
          "proto.pi",
          "rad8.spo2",
          "rad8.pulse",
          "rad8.pi",
          "nellcor.spo2");
  private static final long MAX_MILLIS = 250;
  private static final double MAX_SECONDS_TO_OPEN = 2;

  /** Notes when each number first stands in the page. */
  private static final String WATCH =
      """
    window.seen = {};
    new MutationObserver(() => { seen[document.querySelector('.reading .number')?.textContent] ??= Date.now(); })
      .observe(document.body, { subtree: true, childList: true });""";

  @Override
  public String name() {
    return "console";
  }

  @Override
  public List<Figure> run(Bench bench) throws Exception {
    Path study =
        bench.study(
            "console",
            "[devices.proto]\ndriver = 'spo2'\nrate = 50\n[devices.rad8]\ndriver = 'masimo'\n[devices.nellcor]\ndriver = 'nellcor'\n[devices.line]\ndriver = 'table'\nport = '../port'\ncolumns = { ptco2 = 'p' }\n");
    String day =
        bench
            .prepare(
                "record",
                "--subject",
                "S1",
                "--simulate",
                "--speed",
                "max",
                "--duration",
                "24h",
                "--study",
                study)
            .replaceFirst("(?s).*? as (\\S+)\\..*", "$1");
    Path log = bench.scratch().resolve("serve.log");
    Process server = bench.start("", log, "serve", "--port", 0, "--study", study);
    ChromeOptions options =
        new ChromeOptions()
            .setBinary("/usr/bin/chromium")
            .addArguments("--headless", "--disable-gpu", "--disable-background-networking");
    ChromeDriver page =
        new ChromeDriver(
            new ChromeDriverService.Builder()
                .usingDriverExecutable(new File("/usr/bin/chromedriver"))
                .build(),
            System.getProperty("user.name").equals("root")
                ? options.addArguments("--no-sandbox")
                : options);
    try (PseudoTerminal port = new PseudoTerminal(bench.scratch().resolve("port"))) {
      page.manage().timeouts().implicitlyWait(Duration.ofSeconds(60));
      page.get(Bench.await(server, log, "Open (\\S+)\n").group(1));
      page.findElement(By.name("subject"));
      long began = System.nanoTime();
      page.executeScript(
          "location.hash = '#/review/"
              + day
              + "?channel="
              + String.join("&channel=", STACKED)
              + "'");
      page.findElement(By.cssSelector(".lanes > :nth-child(" + STACKED.size() + ") canvas"));
      double seconds = (System.nanoTime() - began) / 1e9;
      long[] millis = latencies(page, port);
      long slow = millis[(int) Math.ceil(0.99 * VALUES) - 1];
      return List.of(
          new Figure(
              "opening eight channels of 24 hours, the first time",
              "%.2f s".formatted(seconds),
              "target %.0f s".formatted(MAX_SECONDS_TO_OPEN),
              seconds < MAX_SECONDS_TO_OPEN),
          new Figure(
              "from byte to number, 99th percentile",
              slow + " ms",
              "median " + millis[VALUES / 2] + " ms; target " + MAX_MILLIS + " ms",
              slow < MAX_MILLIS));
    } finally {
      page.quit();
      server.destroy();
      server.waitFor();
    }
  }

  /** Sorted. A value that never showed counts as endlessly late. */
  private static long[] latencies(ChromeDriver page, PseudoTerminal port)
      throws IOException, InterruptedException {
    page.findElement(By.linkText("Live")).click();
    page.findElement(By.name("subject")).sendKeys("S1");
    page.findElement(By.cssSelector("form .primary")).click();
    page.findElement(By.className("clock"));
    port.send("p\n0\n");
    page.findElement(By.cssSelector(".reading .number"));
    page.executeScript(WATCH);
    Random pauses = new Random(1);
    long[] sent = new long[VALUES];
    for (int value = 1; value <= VALUES; value++) {
      Thread.sleep(150 + pauses.nextInt(200));
      sent[value - 1] = System.currentTimeMillis();
      port.send(value + "\n");
    }
    Thread.sleep(2000);
    return IntStream.range(0, VALUES)
        .mapToLong(
            at ->
                page.executeScript("return seen[" + (at + 1) + "]") instanceof Long shown
                    ? shown - sent[at]
                    : Long.MAX_VALUE)
        .sorted()
        .toArray();
  }
}

package concord.cli.internal.analysis;

import static concord.cli.internal.command.Options.ifGiven;

import concord.cli.internal.command.Converters;
import concord.cli.internal.command.UsageException;
import concord.cli.internal.help.HelpGroup;
import concord.client.analysis.ComparedDevice;
import concord.client.analysis.ComparisonRequest;
import concord.client.analysis.Lag;
import concord.client.analysis.PairingMode;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** How {@code compare} makes its pairs. */
@HelpGroup("Lag and pairing")
final class PairingOptions {
  @Option(
      names = "--lag",
      paramLabel = "auto|SECONDS",
      description =
          "Remove this lag, or with auto each recording's estimated one (default: none). It is positive when the test is late.")
  private String lag = "0";

  @Option(
      names = "--remove-drift",
      description = "Remove the estimated lag as a straight line, where one clock drifts.")
  private boolean removeDrift;

  @Option(
      names = "--max-lag",
      paramLabel = "SECONDS",
      converter = Converters.Seconds.class,
      description =
          "Search this far for the lag, either way (default: 120, and further for clocks that are minutes or hours apart).")
  private @Nullable Duration maxLag;

  @Option(
      names = "--pairing",
      paramLabel = "MODE",
      description =
          "How to make pairs: nearest, mean, median, mode, draw or plateau (default: chosen from the data).")
  private PairingMode mode = PairingMode.AUTO;

  @Option(
      names = "--tolerance",
      paramLabel = "SECONDS",
      converter = Converters.Seconds.class,
      description = "Pair nearest values that are up to this far apart (default: 1).")
  private @Nullable Duration tolerance;

  @Option(
      names = "--window",
      paramLabel = "SECONDS",
      converter = Converters.Seconds.class,
      description =
          "The time to average over: around a draw (default: 20), on a plateau (default: at least 30), or for each test value.")
  private @Nullable Duration window;

  @Option(
      names = "--plateau-range",
      paramLabel = "SIZE",
      description = "How much the reference may vary on a plateau (default: 2).")
  private @Nullable Double plateauRange;

  @Option(
      names = "--averaging",
      paramLabel = "SECONDS",
      converter = Converters.Seconds.class,
      description = "First smooth the faster device with a moving mean of this length.")
  private Duration averaging = Duration.ZERO;

  @Option(
      names = "--response-time",
      paramLabel = "SECONDS",
      converter = Converters.Seconds.class,
      description = "First slow the faster device to this 10-90 %% response time.")
  private Duration responseTime = Duration.ZERO;

  @Option(
      names = "--faster",
      paramLabel = "SIDE",
      description = "Which device is the faster one: test or reference (default: test).")
  private ComparedDevice faster = ComparedDevice.TEST;

  ComparisonRequest applyTo(ComparisonRequest plain) {
    ComparisonRequest request =
        plain
            .withLag(lag())
            .withDriftRemoved(removeDrift)
            .withPairing(mode)
            .withAveraging(averaging)
            .withResponseTime(responseTime)
            .withFaster(faster);
    request = ifGiven(request, maxLag, ComparisonRequest::withMaxLag);
    request = ifGiven(request, tolerance, ComparisonRequest::withTolerance);
    request = ifGiven(request, window, ComparisonRequest::withWindow);
    return ifGiven(request, plateauRange, ComparisonRequest::withPlateauRange);
  }

  private Lag lag() {
    try {
      return lag.equals("auto") ? Lag.AUTO : Lag.of(new Converters.Seconds().convert(lag));
    } catch (TypeConversionException wrong) {
      throw new UsageException("--lag is auto, or a number of seconds up to a day.");
    }
  }
}

package concord.cli.internal.analysis;

import static concord.cli.internal.command.Options.ifGiven;

import concord.cli.internal.command.Converters;
import concord.cli.internal.command.UsageException;
import concord.client.analysis.ComparedDevice;
import concord.client.analysis.ComparisonRequest;
import concord.client.analysis.Lag;
import concord.client.analysis.PairingMode;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** How {@code compare} makes its pairs. */
final class PairingOptions {
  @Option(
      names = "--lag",
      paramLabel = "auto|SECONDS",
      description =
          "Remove each recording's estimated lag, or this one; positive when the test is late. None by default.")
  private String lag = "0";

  @Option(
      names = "--remove-drift",
      description = "As --lag auto, but where one clock drifts, remove the lag as a straight line.")
  private boolean removeDrift;

  @Option(
      names = "--max-lag",
      paramLabel = "SECONDS",
      converter = Converters.Seconds.class,
      description =
          "How far to search for the lag, either way. By default 120, and beyond for clocks that are minutes or hours apart.")
  private @Nullable Duration maxLag;

  @Option(
      names = "--pairing",
      paramLabel = "MODE",
      description =
          "nearest; mean, median or mode of the reference over a test value's period; draw; or plateau. Chosen from the data by default.")
  private PairingMode mode = PairingMode.AUTO;

  @Option(
      names = "--tolerance",
      paramLabel = "SECONDS",
      converter = Converters.Seconds.class,
      description = "How far apart in time a nearest pair may be; 1 by default.")
  private @Nullable Duration tolerance;

  @Option(
      names = "--window",
      paramLabel = "SECONDS",
      converter = Converters.Seconds.class,
      description =
          "In place of a test value's period; around a draw (20); or the shortest plateau (30).")
  private @Nullable Duration window;

  @Option(
      names = "--plateau-range",
      paramLabel = "SIZE",
      description = "The most by which the reference varies on a plateau; 2 by default.")
  private @Nullable Double plateauRange;

  @Option(
      names = "--averaging",
      paramLabel = "SECONDS",
      converter = Converters.Seconds.class,
      description = "First give the faster device a trailing mean of this length.")
  private Duration averaging = Duration.ZERO;

  @Option(
      names = "--response-time",
      paramLabel = "SECONDS",
      converter = Converters.Seconds.class,
      description = "First give the faster device this 10-90 %% response time.")
  private Duration responseTime = Duration.ZERO;

  @Option(
      names = "--faster",
      paramLabel = "SIDE",
      description = "Which device that is: test, by default, or reference.")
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

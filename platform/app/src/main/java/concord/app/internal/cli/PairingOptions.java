package concord.app.internal.cli;

import concord.analysis.internal.comparison.ComparisonPlan;
import concord.analysis.internal.pairing.PairingPlan;
import concord.analysis.internal.pairing.ResponseFilter;
import concord.analysis.internal.pairing.Side;
import java.time.Duration;
import java.util.Optional;
import java.util.stream.Stream;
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
      names = "--max-lag",
      paramLabel = "SECONDS",
      converter = Converters.Seconds.class,
      description = "How far to search for the lag, either way; 120 by default.")
  private Duration longestLag = ComparisonPlan.LagPlan.NONE.longest();

  @Option(
      names = "--pairing",
      paramLabel = "MODE",
      description =
          "nearest; mean, median or mode of the reference over a test value's period; draw; or plateau. Chosen from the data by default.")
  private PairingPlan.Mode mode = PairingPlan.Mode.AUTO;

  @Option(
      names = "--tolerance",
      paramLabel = "SECONDS",
      converter = Converters.Seconds.class,
      description = "How far apart in time a nearest pair may be; 1 by default.")
  private Duration tolerance = PairingPlan.DEFAULT.tolerance();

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
  private double plateauRange = PairingPlan.DEFAULT.plateauRange();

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
  private Side faster = Side.TEST;

  PairingPlan plan() {
    if (Stream.of(longestLag, tolerance, averaging, responseTime).anyMatch(Duration::isNegative)
        || (window != null && window.toMillis() <= 0)
        || !(plateauRange >= 0)) {
      throw new WrongUsage("Only --lag can be negative, and --window cannot be 0.");
    }
    if (longestLag.toSeconds() > 3600) {
      throw new WrongUsage(
          "--max-lag is at most 3600. For a clock that is further out, use 'concord align'.");
    }
    return new PairingPlan(mode, tolerance, Optional.ofNullable(window), plateauRange);
  }

  ComparisonPlan.LagPlan lag() {
    try {
      return new ComparisonPlan.LagPlan(
          lag.equals("auto")
              ? Optional.empty()
              : Optional.of(new Converters.Seconds().convert(lag)),
          longestLag);
    } catch (TypeConversionException wrong) {
      throw new WrongUsage("--lag is auto, or a number of seconds up to a day.");
    }
  }

  ResponseFilter responseFilter() {
    return new ResponseFilter(faster, averaging, responseTime);
  }
}

package concord.cli.internal.command;

import static java.util.stream.Collectors.joining;

import concord.api.Quality;
import concord.api.Sample;
import concord.client.common.Formats;
import java.util.List;

/** A device's latest values, on one line. */
public final class SampleText {
  private static final int VALUES_SHOWN = 3;

  private SampleText() {}

  /** The first few samples, with the flags of any that is not good. */
  public static String of(List<Sample> samples) {
    List<Sample> shown = samples.stream().limit(VALUES_SHOWN).toList();
    List<String> flags =
        shown.stream()
            .filter(sample -> sample.quality() != Quality.GOOD)
            .flatMap(sample -> sample.flags().stream())
            .distinct()
            .toList();
    return shown.stream().map(SampleText::value).collect(joining("  "))
        + (flags.isEmpty() ? "" : "  [" + String.join(", ", flags).replace('_', ' ') + "]");
  }

  /** A number that is no measurement is not shown as one. */
  private static String value(Sample sample) {
    String number =
        sample.quality().compareTo(Quality.INVALID) >= 0
            ? "--"
            : Formats.digits(sample.value(), 3) + (sample.quality() == Quality.GOOD ? "" : "?");
    return (sample.channel().name()
            + " "
            + number
            + " "
            + Formats.unit(sample.channel().quantity().unit()))
        .strip();
  }
}

package concord.cli.internal.command;

import static java.util.stream.Collectors.joining;

import concord.api.Quality;
import concord.api.Quantity;
import concord.api.Sample;
import concord.client.common.Formats;
import java.util.Comparator;
import java.util.List;

/** A device's latest values, on one line. */
public final class SampleText {
  private static final int VALUES_SHOWN = 3;

  private SampleText() {}

  /**
   * The first few samples, those of standard quantities first, with the flags of any that is not
   * good.
   */
  public static String of(List<Sample> samples) {
    return line(
        samples.stream()
            .sorted(
                Comparator.comparing(
                    sample -> !Quantity.standard().contains(sample.channel().quantity())))
            .limit(VALUES_SHOWN)
            .toList());
  }

  /** A specimen's sO2, pO2, pCO2 and pH or, if it has none of those, its first few results. */
  public static String ofBlood(List<Sample> samples) {
    List<Sample> gases =
        samples.stream()
            .filter(sample -> sample.channel().quantity().isOfBlood())
            .sorted(
                Comparator.comparing(
                    sample -> Quantity.standard().indexOf(sample.channel().quantity())))
            .toList();
    return gases.isEmpty() ? of(samples) : line(gases);
  }

  private static String line(List<Sample> shown) {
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

package concord.report.internal.content;

import concord.analysis.internal.comparison.ComparisonPlan;
import concord.analysis.internal.findings.Outcome;
import concord.report.internal.chart.Chart;
import concord.report.internal.chart.Svg;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Gives each device of a report its label and its colour. The colour follows from the device's
 * place in the study, and so is the same in all its reports, unless that would give two lines of
 * one figure the same.
 */
final class DeviceStyles {
  private final Map<String, String> labels;
  private final boolean ofStudy;
  private final Map<String, String> colours = new LinkedHashMap<>();

  DeviceStyles(List<Results.Input> inputs, Results.Naming naming) {
    this.labels = naming.labels();
    this.ofStudy = !inputs.get(0).comparisons().isEmpty();
    for (Results.Input input : inputs) {
      List<String> together =
          Stream.concat(
                  input.analysis().outcomes().stream().map(Outcome::test),
                  Stream.of(input.analysis().first().reference()))
              .toList();
      for (String channel : together) {
        int place = Math.max(0, naming.devices().indexOf(device(channel)));
        List<String> taken =
            together.stream().filter(colours::containsKey).map(colours::get).toList();
        colours.putIfAbsent(
            channel,
            IntStream.range(place, place + Chart.COLOURS.size())
                .mapToObj(at -> Chart.COLOURS.get(at % Chart.COLOURS.size()))
                .filter(colour -> !taken.contains(colour))
                .findFirst()
                .orElse(Svg.INK));
      }
    }
  }

  Part.Device of(String channel) {
    return new Part.Device(label(channel), colours.getOrDefault(channel, Svg.INK));
  }

  /** Channels that would have one label keep their own names after it. */
  private String label(String channel) {
    String label = givenLabel(channel);
    return colours.keySet().stream().filter(other -> givenLabel(other).equals(label)).count() > 1
        ? label + " (" + channel + ")"
        : label;
  }

  private String givenLabel(String channel) {
    return labels.getOrDefault(channel, labels.getOrDefault(device(channel), channel));
  }

  private String device(String channel) {
    return ofStudy ? ComparisonPlan.deviceOf(channel) : channel;
  }
}

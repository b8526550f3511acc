package concord.core.internal.align;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toCollection;
import static java.util.stream.Collectors.toSet;

import concord.core.internal.store.Series;
import concord.core.internal.study.Manifest;
import concord.core.internal.study.Run;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Test and reference series of one subject that may be paired with each other. */
public record Sitting(String subject, List<Series> tests, List<Series> references) {

  /**
   * Groups series. A recording that holds both channels pairs within itself. One that holds a
   * single side pairs with the same subject's other such recordings, as when the reference's file
   * is imported after the sensor was recorded live.
   */
  static List<Sitting> of(List<Series> tests, List<Series> references) {
    Set<String> complete =
        tests.stream().map(Sitting::recording).collect(toCollection(HashSet::new));
    complete.retainAll(references.stream().map(Sitting::recording).collect(toSet()));
    Function<Series, List<String>> key =
        series -> {
          Manifest manifest = series.run().manifest();
          boolean alone = complete.contains(manifest.id()) || !manifest.dated();
          return List.of(manifest.subject(), alone ? manifest.id() : "");
        };
    Map<List<String>, List<Series>> referencesByKey = references.stream().collect(groupingBy(key));
    return tests.stream()
        .collect(groupingBy(key, LinkedHashMap::new, Collectors.toList()))
        .entrySet()
        .stream()
        .map(
            group ->
                new Sitting(
                    group.getKey().get(0),
                    group.getValue(),
                    referencesByKey.getOrDefault(group.getKey(), List.of())))
        .toList();
  }

  public List<Run> runs() {
    return Stream.concat(tests.stream(), references.stream()).map(Series::run).distinct().toList();
  }

  private static String recording(Series series) {
    return series.run().manifest().id();
  }
}

package concord.analysis.internal.criteria;

import static java.util.stream.Collectors.joining;

import concord.agreement.Pairs;
import concord.analysis.internal.statistics.Evidence;
import concord.analysis.internal.statistics.Grouping;
import concord.analysis.internal.statistics.RangeAccuracy;
import concord.analysis.internal.statistics.StandardAttribute;
import concord.api.Range;
import concord.common.internal.text.Format;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/** The figures of a study's design: who was measured, how often, and at what values. */
record DesignFigures(Evidence evidence, Criterion line) {

  Measured subjects() {
    int count = evidence.pairs().subjects().size();
    return ofSubjects(Measured.of(count, Format.count(count, "subject")));
  }

  Measured pairs() {
    return Measured.of(
        evidence.pairs().size(), Format.count(evidence.pairs().size(), "pair") + inRange());
  }

  Measured pairsPerSubject() {
    List<Pairs> subjects = evidence.pairs().bySubject();
    Range counts = Range.of(subjects.stream().mapToDouble(Pairs::size));
    List<String> outside =
        subjects.stream()
            .filter(own -> !line.passes().test(own.size()))
            .map(own -> own.subjects().get(0))
            .toList();
    String words =
        (counts.width() == 0 ? "" : Format.number((long) counts.low()) + " to ")
            + Format.count((long) counts.high(), "pair")
            + " a subject";
    return ofSubjects(
        new Measured(
            List.of(counts.low(), counts.high()),
            words + (outside.isEmpty() ? "" : "; outside for " + Format.some(outside)),
            Optional.empty()));
  }

  Measured lowestReference() {
    return reference("lowest", evidence.referenceRange().low());
  }

  Measured highestReference() {
    return reference("highest", evidence.referenceRange().high());
  }

  /** Of the pairs from the first edge to the last. */
  Measured sharesOfRanges() {
    List<Double> edges = line.edges();
    List<Integer> counts =
        RangeAccuracy.between(edges).stream()
            .map(range -> evidence.within(range).pairs().size())
            .toList();
    int total = counts.stream().mapToInt(Integer::intValue).sum();
    if (total == 0) {
      return Measured.of(0, "no pair in those ranges");
    }
    return Measured.ofAll(
        IntStream.range(0, counts.size())
            .mapToObj(
                at ->
                    share(counts.get(at), total)
                        .worded(
                            words ->
                                "%s at %s to %s"
                                    .formatted(
                                        words,
                                        Format.plain(edges.get(at)),
                                        Format.plain(edges.get(at + 1)))))
            .toList());
  }

  Measured subjectsInGroups() {
    return ofGroupedSubjects(
        smallestGroup(
            group -> group.subjects().size(),
            count -> Measured.of(count, Format.count(count, "subject"))));
  }

  Measured sharesOfSubjects() {
    int total = evidence.pairs().subjects().size();
    return ofGroupedSubjects(
        smallestGroup(
            group -> group.subjects().size(),
            count ->
                share(count, total)
                    .worded(words -> "%s (%d of %d)".formatted(words, count, total))));
  }

  Measured sharesOfPairs() {
    return smallestGroup(Pairs::size, count -> share(count, evidence.pairs().size()));
  }

  /** Words every group, and judges the smallest. A band without a pair counts as zero. */
  private Measured smallestGroup(ToIntFunction<Pairs> size, IntFunction<Measured> figure) {
    Grouping grouping = line.grouping().orElseThrow();
    Map<String, Integer> sizes = new LinkedHashMap<>();
    grouping.bands().forEach(band -> sizes.put(band, 0));
    grouping
        .split(evidence)
        .forEach((name, group) -> sizes.put(name, size.applyAsInt(group.pairs())));
    String words =
        sizes.entrySet().stream()
            .map(
                group ->
                    figure.apply(group.getValue()).words()
                        + (sizes.size() == 1 ? "" : " in " + group.getKey()))
            .collect(joining(", "));
    return figure.apply(Collections.min(sizes.values())).worded(own -> words);
  }

  /** A subject whose rows give two skin tones would be counted twice. */
  private Measured ofGroupedSubjects(Measured measured) {
    Pairs pairs = evidence.pairs();
    Optional<String> twice =
        line.attributes()
            .filter(grouping -> StandardAttribute.named(grouping.attribute()).isPresent())
            .filter(
                grouping -> {
                  List<Optional<String>> groups =
                      evidence.read(grouping.attribute(), grouping::groupOf);
                  return IntStream.range(0, pairs.size())
                          .mapToObj(pair -> Map.entry(pairs.subject(pair), groups.get(pair)))
                          .distinct()
                          .count()
                      > pairs.subjects().size();
                })
            .map(grouping -> "some subjects are in several groups of " + grouping.attribute())
            .findFirst();
    return ofSubjects(measured.doubted(twice));
  }

  private String inRange() {
    Range range = line.references();
    return Double.isFinite(range.width())
        ? " from %s to %s".formatted(Format.plain(range.low()), Format.plain(range.high()))
        : "";
  }

  private Measured ofSubjects(Measured measured) {
    return evidence.pairs().namesSubjects()
        ? measured
        : Measured.unknown("the rows name no subjects; give their column with --subject");
  }

  private Measured reference(String which, double value) {
    return Measured.of(
        value,
        "the %s reference is %s %s"
            .formatted(which, Format.digits(value, 4), Format.unit(evidence.reference().unit()))
            .strip());
  }

  private static Measured share(int count, int total) {
    double percent = 100.0 * count / total;
    return Measured.of(percent, Format.digits(percent, 3) + " %");
  }
}

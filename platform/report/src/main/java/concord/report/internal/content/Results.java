package concord.report.internal.content;

import concord.analysis.internal.comparison.ComparisonResult;
import concord.analysis.internal.findings.Analysis;
import concord.analysis.internal.findings.Outcome;
import concord.study.internal.state.PlanVersion;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * All that one report shows.
 *
 * @param plan its versions, oldest first; empty if the analysis is exploratory
 * @param listed whose single values the reader may have as a table; empty if nobody's
 * @param source of a table or of two files, in a sentence; empty for a study
 */
public record Results(
    List<Chapter> chapters,
    List<PlanVersion> plan,
    ZoneId zone,
    Optional<Predicate<String>> listed,
    String source) {

  /**
   * One analysis before its devices have names.
   *
   * @param name in the plan; else empty
   * @param comparisons one for each of its outcomes; empty for a table
   */
  public record Input(String name, Analysis analysis, List<ComparisonResult> comparisons) {
    public static Input of(String name, List<ComparisonResult> comparisons) {
      return new Input(
          name,
          Analysis.of(comparisons.stream().map(ComparisonResult::outcome).toList()),
          comparisons);
    }
  }

  /** One analysis, with a part for each test device. */
  public record Chapter(String name, Analysis analysis, List<Part> parts) {
    public String labelOf(String test) {
      return parts.stream()
          .filter(part -> part.outcome().test().equals(test))
          .findFirst()
          .orElseThrow()
          .test()
          .label();
    }

    /** With each device's name before its own, where there are several. */
    public List<String> warnings() {
      return Stream.concat(
              parts.stream()
                  .flatMap(
                      part ->
                          part.warnings().stream()
                              .map(
                                  warning ->
                                      parts.size() > 1
                                          ? part.test().label() + ": " + warning
                                          : warning)),
              analysis.cautions().stream())
          .toList();
    }
  }

  /**
   * What decides the devices' names and colours.
   *
   * @param labels by a channel's or a column's name, or by a device's
   * @param devices those of the study, in its order
   */
  public record Naming(Map<String, String> labels, List<String> devices) {}

  public static Results of(List<Input> inputs, Naming naming, List<PlanVersion> plan, ZoneId zone) {
    DeviceStyles styles = new DeviceStyles(inputs, naming);
    List<Chapter> chapters = new ArrayList<>();

    for (Input input : inputs) {
      List<Part> parts = new ArrayList<>();
      for (Outcome outcome : input.analysis().outcomes()) {
        Optional<ComparisonResult> study =
            input.comparisons().stream().skip(parts.size()).findFirst();
        parts.add(
            new Part(
                outcome,
                study,
                styles.of(outcome.test()),
                styles.of(outcome.reference()),
                inputs.size() > 1 ? input.name() : "",
                chapters.isEmpty() && parts.isEmpty()));
      }
      chapters.add(new Chapter(input.name(), input.analysis(), parts));
    }
    return new Results(chapters, plan, zone, Optional.empty(), "");
  }

  public Results listing(Predicate<String> subjects) {
    return new Results(chapters, plan, zone, Optional.of(subjects), source);
  }

  public Results from(String files) {
    return new Results(chapters, plan, zone, listed, files);
  }

  public Results only(Chapter chapter) {
    return new Results(List.of(chapter), plan, zone, listed, source);
  }

  /** One test device alone. */
  public Results only(Part part) {
    return only(
        new Chapter(
            part.analysisName(),
            new Analysis(List.of(part.outcome()), List.of(), List.of()),
            List.of(part)));
  }

  public List<Part> parts() {
    return chapters.stream().flatMap(chapter -> chapter.parts().stream()).toList();
  }

  /** Empty for a table. */
  public List<ComparisonResult> comparisons() {
    return parts().stream().flatMap(part -> part.study().stream()).toList();
  }

  public List<String> warnings() {
    return chapters.stream()
        .flatMap(
            chapter ->
                chapter.warnings().stream()
                    .map(
                        warning -> chapters.size() > 1 ? chapter.name() + ": " + warning : warning))
        .toList();
  }

  /** Whether it is of a study that people keep, and not of a table or of two files. */
  public boolean isOfStudy() {
    return source.isEmpty();
  }

  public boolean isSimulated() {
    return parts().stream().anyMatch(part -> part.outcome().simulated());
  }

  /** A part's heading where it needs one to be told from others; else empty. */
  public String headingOf(Part part) {
    return parts().size() > 1 ? part.heading() : "";
  }
}

package concord.analysis.internal.annotation;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import concord.analysis.internal.timing.AlignedRun;
import concord.api.Sample;
import concord.api.export.AlignedSample;
import concord.common.internal.message.RefusedException;
import concord.common.internal.text.Format;
import concord.study.internal.annotation.AnnotationService;
import concord.study.internal.event.Exclusion;
import concord.study.internal.event.LedgerEvent;
import concord.study.internal.event.Mark;
import concord.study.internal.folder.StudyFolder;
import concord.study.internal.state.Run;
import concord.study.internal.state.SpecimenReports;
import concord.study.internal.state.StudyState;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** A subject's blood gases beside the marks at which blood was drawn, and the ties between them. */
public final class DrawService {
  private final StudyFolder study;
  private final List<AlignedSample> arriving;

  /** A mark of a draw, by its number in its recording. */
  public record Drawn(String recording, int number, Mark mark) {
    /** Stays the same when an earlier draw is retracted, as its place among the draws does not. */
    public String label() {
      return recording.substring(Math.max(0, recording.length() - 4)) + "." + number;
    }
  }

  /**
   * One specimen.
   *
   * @param time as it now stands: that of its mark if it is tied, and else the analyser's
   */
  public record Result(
      String specimen, Instant time, List<Sample> samples, Optional<Drawn> tiedTo) {
    public String name() {
      return SpecimenReports.name(specimen);
    }
  }

  /** {@code arriving} are the results that the subject's running recording has received so far. */
  public DrawService(StudyFolder study, List<AlignedSample> arriving) {
    this.study = study;
    this.arriving = arriving;
  }

  public List<Drawn> marks(StudyState state, String subject) {
    return state.recordings().stream()
        .filter(recording -> recording.manifest().subject().equals(subject))
        .flatMap(
            recording ->
                IntStream.rangeClosed(1, recording.marks().size())
                    .mapToObj(number -> new Drawn(recording.id(), number, recording.mark(number))))
        .filter(drawn -> drawn.mark().kind() == Mark.Kind.DRAW)
        .sorted(Comparator.comparing(drawn -> drawn.mark().time()))
        .toList();
  }

  public List<Result> results(StudyState state, String subject) throws IOException {
    Map<String, List<AlignedSample>> bySpecimen = new LinkedHashMap<>();
    for (Run run : state.currentRuns()) {
      if (run.manifest().subject().equals(subject) && run.hasSpecimens()) {
        new AlignedRun(study, run)
            .read(
                (aligned, timing) -> {
                  if (aligned.sample().specimen().isPresent()) {
                    bySpecimen
                        .computeIfAbsent(aligned.sample().specimen().id(), id -> new ArrayList<>())
                        .add(aligned);
                  }
                });
      }
    }
    bySpecimen.putAll(
        arriving.stream().collect(groupingBy(aligned -> aligned.sample().specimen().id())));
    return bySpecimen.entrySet().stream()
        .map(specimen -> result(state, specimen.getKey(), specimen.getValue()))
        .sorted(Comparator.comparing(Result::time))
        .toList();
  }

  private static Result result(StudyState state, String specimen, List<AlignedSample> samples) {
    Optional<Drawn> drawn =
        state
            .tie(specimen)
            .map(
                tie ->
                    new Drawn(
                        tie.recording(),
                        tie.mark(),
                        state.recording(tie.recording()).mark(tie.mark())));
    return new Result(
        specimen,
        drawn.map(tied -> tied.mark().time()).orElse(samples.get(0).time()),
        samples.stream().map(AlignedSample::sample).toList(),
        drawn);
  }

  /** Ties results, by name, to marks of one recording, by number. */
  public void tie(String subject, Optional<String> recording, Map<String, Integer> markOfResult)
      throws IOException {
    StudyState state = study.state();
    List<Result> results = results(state, subject);
    List<LedgerEvent> ties = new ArrayList<>();
    markOfResult.forEach(
        (name, number) -> {
          List<Drawn> fitting =
              marks(state, subject).stream()
                  .filter(
                      drawn ->
                          drawn.number() == number
                              && recording
                                  .map(id -> state.recording(id).id().equals(drawn.recording()))
                                  .orElse(true))
                  .toList();
          if (fitting.size() != 1) {
            throw new RefusedException(
                fitting.isEmpty()
                    ? "%s has no mark %d of a blood draw. 'concord draws' lists them."
                        .formatted(subject, number)
                    : "Several recordings of %s have a mark %d. Say which with --recording."
                        .formatted(subject, number));
          }
          ties.add(tied(named(results, name, subject), fitting.get(0)));
        });
    enter(subject, ties);
  }

  /**
   * Ties the results that are not yet tied to the marks that are still free, first to first. Gives
   * how many.
   */
  public int tieInOrder(String subject) throws IOException {
    StudyState state = study.state();
    List<Result> all = results(state, subject);
    List<Result> loose = all.stream().filter(result -> result.tiedTo().isEmpty()).toList();
    List<Drawn> free =
        marks(state, subject).stream()
            .filter(
                drawn ->
                    all.stream().noneMatch(result -> result.tiedTo().equals(Optional.of(drawn))))
            .toList();
    if (loose.size() != free.size()) {
      throw new RefusedException(
          "%s has %s and %s left, so their order does not tell which belong together. Tie the doubtful ones first, with --tie SAMPLE=MARK."
              .formatted(
                  subject,
                  Format.count(loose.size(), "result"),
                  Format.count(free.size(), "mark")));
    }
    study.append(
        now ->
            IntStream.range(0, loose.size())
                .mapToObj(at -> tied(loose.get(at), free.get(at)))
                .toList());
    return loose.size();
  }

  /** By its place among the subject's draws, from 1. */
  public Drawn draw(String subject, int number) throws IOException {
    List<Drawn> draws = marks(study.state(), subject);
    if (number < 1 || number > draws.size()) {
      throw new RefusedException(
          "%s has no draw %d, but %s. Mark one with: concord mark \"blood drawn\" --at TIME"
              .formatted(subject, number, Format.count(draws.size(), "draw")));
    }
    return draws.get(number - 1);
  }

  public void tieToDraws(String subject, Map<String, Integer> drawOfResult) throws IOException {
    List<Result> results = results(study.state(), subject);
    List<LedgerEvent> ties = new ArrayList<>();
    for (Map.Entry<String, Integer> tie : drawOfResult.entrySet()) {
      ties.add(tied(named(results, tie.getKey(), subject), draw(subject, tie.getValue())));
    }
    enter(subject, ties);
  }

  /** Leaves a specimen out, in whichever recording it came or comes again. */
  public void exclude(String subject, String name, String reason) throws IOException {
    StudyState state = study.state();
    Result result = named(results(state, subject), name, subject);
    Run report =
        state.currentRuns().stream()
            .filter(
                run ->
                    run.manifest().subject().equals(subject)
                        && run.amendments().specimens().containsKey(result.specimen()))
            .findFirst()
            .orElseThrow(
                () ->
                    new RefusedException(
                        "Sample " + name + " can be excluded once its recording has ended."));
    new AnnotationService(study)
        .exclude(
            report.manifest().id(),
            new Exclusion(
                report.device(),
                null,
                result.time(),
                result.time(),
                reason,
                List.of(result.specimen())));
  }

  public void untie(String subject, String name) throws IOException {
    Result result = named(results(study.state(), subject), name, subject);
    study.append(
        state ->
            result.tiedTo().isEmpty()
                ? List.of()
                : List.of(
                    new LedgerEvent.Untied(result.tiedTo().get().recording(), result.specimen())));
  }

  /**
   * Of two results of one analyser at one draw, only one can be paired, so the user must choose.
   */
  private void enter(String subject, List<LedgerEvent> ties) throws IOException {
    study.append(now -> ties);
    StudyState state = study.state();
    List<Result> counting =
        results(state, subject).stream()
            .filter(
                result ->
                    result.samples().stream()
                        .anyMatch(sample -> !sample.flags().contains(Exclusion.FLAG)))
            .toList();
    List<Drawn> draws = marks(state, subject);
    for (Drawn drawn : draws) {
      List<Result> tied =
          counting.stream().filter(result -> result.tiedTo().equals(Optional.of(drawn))).toList();
      if (tied.size() > 1 && tied.stream().anyMatch(result -> ties.contains(tied(result, drawn)))) {
        study
            .notices()
            .warn(
                "Draw %d now has %d results: %s. That is right for two analysers. Otherwise exclude the wrong one, since one does not replace another."
                    .formatted(
                        draws.indexOf(drawn) + 1,
                        tied.size(),
                        tied.stream().map(Result::name).collect(joining(", "))));
      }
    }
  }

  private static LedgerEvent tied(Result result, Drawn drawn) {
    return new LedgerEvent.Tied(drawn.recording(), drawn.number(), result.specimen());
  }

  private static Result named(List<Result> results, String name, String subject) {
    List<Result> fitting =
        results.stream()
            .filter(result -> result.name().equals(name) || result.specimen().equals(name))
            .toList();
    if (fitting.size() != 1) {
      throw new RefusedException(
          fitting.isEmpty()
              ? "%s has no result with the sample number %s. 'concord draws' lists them."
                  .formatted(subject, name)
              : "Several results have the number %s. Name one in full: %s."
                  .formatted(
                      name, fitting.stream().map(Result::specimen).collect(joining(" or "))));
    }
    return fitting.get(0);
  }
}

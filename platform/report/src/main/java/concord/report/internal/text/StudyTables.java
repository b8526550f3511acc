package concord.report.internal.text;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toCollection;

import concord.analysis.internal.comparison.ComparisonResult;
import concord.analysis.internal.comparison.PairedRecording;
import concord.analysis.internal.comparison.PhaseResponse;
import concord.analysis.internal.comparison.RecordingTracks;
import concord.analysis.internal.comparison.Scope;
import concord.analysis.internal.pairing.LagEstimate;
import concord.analysis.internal.pairing.Side;
import concord.analysis.internal.statistics.Evidence;
import concord.api.Quality;
import concord.common.internal.text.Durations;
import concord.common.internal.text.Format;
import concord.report.internal.document.Rounding;
import concord.report.internal.document.Table;
import concord.study.internal.clock.ClockCorrection;
import concord.study.internal.event.Manifest;
import concord.study.internal.event.Tally;
import concord.study.internal.journal.Adjustment;
import concord.study.internal.journal.Processing;
import concord.study.internal.state.Run;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Stream;

/** The words and tables that only a study's comparison has. */
public final class StudyTables {
  private static final Rounding SECONDS = Rounding.plain(1);

  private final ComparisonResult comparison;

  public StudyTables(ComparisonResult comparison) {
    this.comparison = comparison;
  }

  public String lag() {
    String estimate =
        comparison.estimatedLagSeconds().stream()
            .mapToObj(
                seconds ->
                    "The test appears to be %s s %s%s."
                        .formatted(
                            SECONDS.number(Math.abs(seconds)),
                            seconds < 0 ? "early" : "late",
                            comparison.recordings().size() > 1 ? " (median over recordings)" : ""))
            .findFirst()
            .orElse("The lag could not be estimated.");
    return estimate + " " + lagRemoved();
  }

  public String lagRemoved() {
    return comparison
            .request()
            .lag()
            .removed()
            .map(
                removed ->
                    removed.isZero()
                        ? "No lag was removed."
                        : "A lag of " + Format.seconds(removed) + " was removed.")
            .orElse("Each recording's own lag was removed, where it could be estimated.")
        + drifts();
  }

  private String drifts() {
    if (!comparison.request().lag().removesDrift()) {
      return "";
    }
    String found =
        comparison.recordings().stream()
            .flatMap(
                paired ->
                    paired
                        .timing()
                        .drift()
                        .map(
                            drift ->
                                paired.tracks().subject()
                                    + ", "
                                    + Format.number(Math.round(drift.partsPerMillion()))
                                    + " ppm")
                        .stream())
            .collect(joining("; "));
    return found.isEmpty()
        ? " No clock was found to drift."
        : " So was a clock's drift, as a straight line (" + found + ").";
  }

  /** Which run of each device the values come from. */
  public String runs() {
    return comparison.runs().stream()
        .collect(
            groupingBy(
                Run::device,
                LinkedHashMap::new,
                mapping(run -> run.summary().processing().number(), toCollection(TreeSet::new))))
        .entrySet()
        .stream()
        .map(
            device ->
                "run "
                    + device.getValue().stream().map(String::valueOf).collect(joining(" or "))
                    + " of "
                    + device.getKey())
        .collect(joining(" and ", "Values are from ", "."));
  }

  /** Empty if no recording of the test was adjusted. */
  public String adjustments() {
    List<Adjustment> all =
        comparison.recordings().stream()
            .flatMap(paired -> paired.adjustment(comparison.request().test()).stream())
            .toList();
    long drifts = all.stream().filter(one -> one.drift() != null).count();
    long gases = all.stream().filter(one -> one.gas() != null).count();
    return ((drifts == 0
                ? ""
                : "In "
                    + Format.count(drifts, "recording")
                    + " the test's gain was corrected for drift, along a straight line between two checks. ")
            + (gases == 0
                ? ""
                : "In "
                    + Format.count(gases, "recording")
                    + " the test was moved by a constant to match one blood gas, which gives no pair."))
        .strip();
  }

  /** How the values got their times. */
  public String alignment() {
    return comparison.runs().stream()
        .flatMap(StudyTables::alignment)
        .distinct()
        .collect(joining(" "));
  }

  private static Stream<String> alignment(Run run) {
    String usual =
        run.hasSpecimens()
            ? "Blood gases were timed by the draws to which they are tied, or else by the analyser's clock."
            : run.manifest().origin() == Manifest.Origin.IMPORT
                ? "Imported files were aligned by their own times."
                : "Live devices were aligned by the arrival of their messages, to which each running clock was fitted.";
    return run.amendments().clock().points().isEmpty()
        ? Stream.of(usual)
        : Stream.of(usual, "Times of " + run.device() + " were moved as stated under Provenance.");
  }

  /** How the pairs were made, as a paper would say it. */
  public String pairing() {
    Scope scope = comparison.request().scope();
    return Stream.of(
            comparison.request().responseFilter().inWords(),
            comparison.pairing().inWords(),
            "Only "
                + (scope.worstQuality() == Quality.GOOD ? "good" : "good or questionable")
                + " values were used"
                + (scope.phases().isEmpty()
                    ? ""
                    : ", in the phases " + String.join(", ", scope.phases()))
                + scope
                    .range()
                    .map(
                        range ->
                            ", with a reference from "
                                + Format.plain(range.low())
                                + " to "
                                + Format.plain(range.high()))
                    .orElse("")
                + ".")
        .filter(sentence -> !sentence.isEmpty())
        .collect(joining(" "));
  }

  public Table lags() {
    Table table =
        Table.of(
            "lags",
            "llrrrr",
            "Subject",
            "Recording",
            "Lag (s)",
            "Plausible range",
            "Correlation",
            "Removed (s)");
    for (PairedRecording paired : comparison.recordings()) {
      Optional<LagEstimate.Found> found = paired.lag().found();
      table.row(
          paired.tracks().subject(),
          paired.tracks().recording().id(),
          found.map(lag -> SECONDS.number(lag.seconds())).orElse("cannot tell"),
          paired.lag() instanceof LagEstimate.CannotTell untold
              ? untold.reason()
              : SECONDS.range(found.orElseThrow().ci()),
          found.map(lag -> Rounding.plain(3).number(lag.correlation())).orElse(""),
          SECONDS.number(Durations.seconds(paired.lagRemoved())));
    }
    return table;
  }

  public Table phases() {
    Table table =
        Table.of(
            "phases",
            "lllrrrrr",
            "Subject",
            "Phase",
            "Channel",
            "Baseline",
            "Peak change",
            "Time to peak (s)",
            "At its end",
            "Recovery (s)");
    Evidence evidence = comparison.outcome().findings().evidence();
    for (PairedRecording paired : comparison.recordings()) {
      RecordingTracks tracks = paired.tracks();
      List<PhaseResponse> tests = comparison.responses(tracks, Side.TEST);
      List<PhaseResponse> references = comparison.responses(tracks, Side.REFERENCE);
      for (int at = 0; at < tests.size(); at++) {
        response(
            table,
            at == 0 ? tracks.subject() : "",
            tests.get(at).phase(),
            Format.titled(comparison.request().test(), evidence.test().unit()),
            tests.get(at));
        response(
            table,
            "",
            "",
            Format.titled(comparison.request().reference(), evidence.reference().unit()),
            references.get(at));
      }
    }
    return table;
  }

  /** The runs that gave the pairs of some comparisons, all of one state of a study. */
  public static Table provenance(List<ComparisonResult> comparisons) {
    Table table =
        Table.of(
            "provenance",
            "lllrl",
            "Subject and recording",
            "Device",
            "Derived by",
            "Lines (skipped)",
            "SHA-256");
    for (Run run :
        comparisons.stream()
            .flatMap(one -> one.runs().stream())
            .distinct()
            .sorted(Comparator.comparing(run -> run.manifest().id()))
            .toList()) {
      Processing how = run.summary().processing();
      Tally tally = run.summary().tally();
      ClockCorrection clock = run.amendments().clock();
      table.row(
          run.manifest().subject() + "\n" + run.manifest().id(),
          how.device()
              + (run.simulated() ? " (simulated)" : "")
              + (tally.serialNumber() == null ? "" : "\nserial " + tally.serialNumber()),
          how.plugin()
              + ", run "
              + how.number()
              + "\n"
              + how.describedInALine()
              + (clock.points().isEmpty()
                  ? ""
                  : "\ntimes moved by " + clock.describe(run.manifest().start()))
              + (run.amendments().keepsEarlierTimes()
                  ? "\nresults that came again unchanged keep their corrected times"
                  : ""),
          Format.number(tally.accepted()) + " (" + Format.number(tally.rejected()) + ")",
          "raw "
              + comparisons
                  .get(0)
                  .state()
                  .recording(run.manifest().id())
                  .journal(how.device())
                  .orElseThrow()
                  .sha256()
                  .substring(0, 12)
              + "\nrun "
              + run.summary().sha256().substring(0, 12));
    }
    return table;
  }

  private static void response(
      Table table, String subject, String phase, String channel, PhaseResponse response) {
    Rounding level =
        Rounding.plain(Math.abs(response.end()) >= 30 ? 1 : Math.abs(response.end()) >= 3 ? 2 : 4);
    Rounding whole = Rounding.plain(0);
    table.row(
        subject,
        phase,
        channel,
        level.number(response.baseline()),
        level.number(response.peakChange()),
        whole.number(response.secondsToPeak()),
        level.number(response.end()),
        whole.number(response.recoverySeconds()));
  }
}

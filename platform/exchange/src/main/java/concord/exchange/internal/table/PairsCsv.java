package concord.exchange.internal.table;

import concord.analysis.internal.comparison.ComparisonResult;
import concord.analysis.internal.comparison.PairedRecording;
import concord.analysis.internal.pairing.Candidate;
import concord.analysis.internal.pairing.Reason;
import concord.analysis.internal.statistics.Evidence;
import concord.common.internal.table.Csv;
import concord.common.internal.text.Durations;
import concord.common.internal.text.Format;
import concord.study.internal.state.Phase;
import concord.study.internal.state.Recording;
import concord.study.internal.state.StudyState;
import java.io.IOException;
import java.io.StringWriter;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A comparison's pairs, or all its candidates, as a table that {@code agree} reads. */
public final class PairsCsv {
  private static final List<String> HEADER =
      List.of(
          "subject",
          "recording",
          "time",
          "phase",
          "reference",
          "test",
          "difference",
          "excluded",
          "reference_unit",
          "test_unit");

  /** Begins every such file that is not from a simulator. */
  public static final String FIRST_LINE = String.join(",", HEADER);

  private PairsCsv() {}

  /** Subjects who have withdrawn by {@code now} are left out. */
  public static String of(ComparisonResult comparison, StudyState now, boolean withLeftOut)
      throws IOException {
    Evidence evidence = comparison.outcome().findings().evidence();
    StringWriter out = new StringWriter();
    Csv csv =
        new Csv(
            out,
            comparison.outcome().simulated()
                ? Stream.concat(HEADER.stream(), Stream.of("simulated")).toList()
                : HEADER);
    for (PairedRecording paired : comparison.recordings()) {
      if (now.subject(paired.tracks().subject()).isWithdrawn()) {
        continue;
      }
      Recording recording = paired.tracks().recording();
      List<Phase> phases = recording.phases();
      for (Candidate candidate : withLeftOut ? paired.candidates() : paired.pairs().toList()) {
        Instant time = Durations.ofEpochMicros(candidate.timeMicros());
        List<String> row =
            new ArrayList<>(
                List.of(
                    paired.tracks().subject(),
                    recording.id(),
                    Csv.time(time),
                    phases.stream()
                        .filter(phase -> phase.contains(time))
                        .map(Phase::name)
                        .findFirst()
                        .orElse(""),
                    Format.plain(candidate.referenceValue()),
                    Format.plain(candidate.testValue()),
                    candidate.isPair() && evidence.sameUnit()
                        ? Format.digits(candidate.testValue() - candidate.referenceValue(), 12)
                        : "",
                    candidate.excluded().map(Reason::id).orElse(""),
                    evidence.reference().unit(),
                    evidence.test().unit()));
        if (comparison.outcome().simulated()) {
          row.add("true");
        }
        csv.row(row);
      }
    }
    csv.flush();
    return out.toString();
  }
}

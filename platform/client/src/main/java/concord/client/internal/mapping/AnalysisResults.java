package concord.client.internal.mapping;

import concord.analysis.internal.comparison.ComparisonResult;
import concord.analysis.internal.comparison.PairedRecording;
import concord.client.analysis.PairInfo;
import concord.client.analysis.ResultSection;
import concord.common.internal.text.Durations;
import concord.report.internal.text.PlainText;
import concord.study.internal.event.Manifest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** Maps the printed form and the pairs of a result to the API's records. */
public final class AnalysisResults {
  private AnalysisResults() {}

  public static List<ResultSection> sections(List<PlainText.Block> blocks) {
    return blocks.stream()
        .map(
            block ->
                new ResultSection(
                    block.sentences(),
                    List.copyOf(block.table().header()),
                    List.copyOf(block.table().rows()),
                    block.table().alignment()))
        .toList();
  }

  public static List<PairInfo> pairs(ComparisonResult comparison) {
    List<PairInfo> pairs = new ArrayList<>();
    for (PairedRecording paired : comparison.recordings()) {
      Manifest recording = paired.tracks().recording().manifest();
      paired
          .pairs()
          .forEach(
              pair ->
                  pairs.add(
                      new PairInfo(
                          recording.subject(),
                          recording.id(),
                          Duration.between(
                              recording.start(), Durations.ofEpochMicros(pair.timeMicros())),
                          pair.testValue(),
                          pair.referenceValue())));
    }
    return pairs;
  }
}

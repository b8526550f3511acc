package concord.capture.internal.decoding;

import static java.nio.charset.StandardCharsets.UTF_8;

import concord.api.Rejection;
import concord.api.Waveform;
import concord.common.internal.message.RefusedException;
import concord.study.internal.config.Binding;
import concord.study.internal.event.Tally;
import concord.study.internal.journal.DecodedSink;
import concord.study.internal.journal.JournalEntry;
import java.time.Duration;
import java.util.Optional;

/** Notices a file from which nothing came, and shows the first of its lines that was skipped. */
final class EmptyFileCheck implements DecodedSink {
  private static final int LETTERS_SHOWN = 100;

  private byte[] start = {};
  private boolean hasWaveforms;
  private long firstSkipped;

  void received(JournalEntry piece) {
    start = start.length == 0 ? piece.bytes() : start;
  }

  @Override
  public void waveform(Duration arrival, Waveform waveform) {
    hasWaveforms = true;
  }

  @Override
  public void rejected(Duration arrival, Rejection rejection) {
    firstSkipped = firstSkipped == 0 ? rejection.line() : firstSkipped;
  }

  boolean hasValues(Tally tally) {
    return tally.samples() > 0 || hasWaveforms;
  }

  void requireValues(Tally tally, String subject, Binding binding) {
    if (!hasValues(tally)) {
      throw new RefusedException(
          FileDecoding.noValues(tally, subject, binding)
              + skippedLine().map(line -> " Line " + firstSkipped + " reads: " + line).orElse(""));
    }
  }

  /** It may name a patient, so it goes to the user alone, and into nothing that is stored. */
  private Optional<String> skippedLine() {
    return new String(start, UTF_8)
        .lines()
        .skip(Math.max(0, firstSkipped - 1))
        .findFirst()
        .filter(
            line ->
                firstSkipped > 0
                    && line.chars().allMatch(letter -> letter >= ' ' || letter == '\t'))
        .map(
            line ->
                line.length() > LETTERS_SHOWN ? line.substring(0, LETTERS_SHOWN) + "..." : line);
  }
}

package concord.capture.internal.decoding;

import static java.nio.charset.StandardCharsets.UTF_8;

import concord.common.internal.message.RefusedException;
import concord.study.internal.config.Binding;
import concord.study.internal.journal.JournalEntry;
import concord.study.internal.run.TallyCounter;
import java.util.Optional;

/** Keeps the first bytes of a file, to show a line of them if nothing comes of the file. */
final class FileStart {
  private static final int LETTERS_SHOWN = 100;

  private byte[] bytes = {};

  void received(JournalEntry piece) {
    bytes = bytes.length == 0 ? piece.bytes() : bytes;
  }

  /** The line may name a patient, so it goes to the user alone, and into nothing that is stored. */
  void requireValues(TallyCounter counter, String subject, Binding binding) {
    if (!counter.hasValues()) {
      long number = counter.firstSkippedLine();
      throw new RefusedException(
          FileDecoding.noValues(counter.tally(), subject, binding)
              + line(number).map(text -> " Line " + number + " reads: " + text).orElse(""));
    }
  }

  private Optional<String> line(long number) {
    return new String(bytes, UTF_8)
        .lines()
        .skip(Math.max(0, number - 1))
        .findFirst()
        .filter(
            line -> number > 0 && line.chars().allMatch(letter -> letter >= ' ' || letter == '\t'))
        .map(
            line ->
                line.length() > LETTERS_SHOWN ? line.substring(0, LETTERS_SHOWN) + "..." : line);
  }
}

package concord.capture.internal.decoding;

import concord.common.internal.io.Disk;
import concord.common.internal.message.Notices;
import concord.common.internal.message.Progress;
import concord.common.internal.message.RefusedException;
import concord.common.internal.text.Format;
import concord.study.internal.config.Binding;
import concord.study.internal.event.Tally;
import concord.study.internal.journal.DecodedSink;
import concord.study.internal.journal.JournalEntry;
import concord.study.internal.run.TallyCounter;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** Decodes a file outside any study. */
public final class FileDecoding {
  private FileDecoding() {}

  /** Gives the file's contents to a sink, and refuses a file from which nothing comes. */
  public static Tally decode(Path file, Binding binding, DecodedSink sink, Notices notices)
      throws IOException {
    String subject = Disk.inputFile(file).toString();
    List<String> warnings = new ArrayList<>();
    TallyCounter counter = new TallyCounter(warnings::add);
    DecoderRunner decoding =
        new DecoderRunner(
            binding,
            CalibrationCheck.aroundUndated(sink.and(counter), binding),
            reply -> {},
            refuse(subject));
    decoding.beginFile();
    forEachPiece(file, "Decoding " + subject, notices, decoding::feed);
    decoding.finish();
    // A file that was read whole, and whose driver says why it holds no value, is no failure.
    if (warnings.isEmpty() || counter.tally().rejected() > 0) {
      requireSamples(counter.tally(), subject, binding);
    }
    warnings.forEach(warning -> notices.warn(subject + ": " + warning));
    return counter.tally();
  }

  public interface PieceHandler {
    void take(JournalEntry piece) throws IOException;
  }

  public static void forEachPiece(Path file, String work, Notices notices, PieceHandler handler)
      throws IOException {
    Progress progress = new Progress(work, Files.size(file), notices);
    try (InputStream in = new FileInputStream(file.toFile())) {
      byte[] buffer = new byte[JournalEntry.MAX_BYTES];
      long done = 0;
      for (int count; (count = in.readNBytes(buffer, 0, buffer.length)) > 0; ) {
        handler.take(
            new JournalEntry(
                JournalEntry.Kind.RECEIVED, Duration.ZERO, Arrays.copyOf(buffer, count)));
        progress.at(done += count);
      }
    }
  }

  public static Consumer<RefusedException> refuse(String subject) {
    return fault -> {
      throw new RefusedException(subject + ": " + fault.getMessage(), fault.getCause());
    };
  }

  public static void requireSamples(Tally tally, String subject, Binding binding) {
    if (tally.samples() > 0) {
      return;
    }
    String found =
        tally.rejected() > 0
            ? "Skipped: " + tally.reasons() + ". Check the driver and its settings."
            : tally.accepted() > 0
                ? "With "
                    + Format.count(tally.accepted(), "line")
                    + ", it is too short to give one, or holds none that count."
                : "It is empty, or holds nothing for this driver.";
    throw new RefusedException(
        "%s: the driver %s found no values. %s".formatted(subject, binding.driver().id(), found));
  }
}

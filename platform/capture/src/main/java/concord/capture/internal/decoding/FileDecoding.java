package concord.capture.internal.decoding;

import concord.common.internal.io.Disk;
import concord.common.internal.message.Notices;
import concord.common.internal.message.RefusedException;
import concord.common.internal.text.Format;
import concord.study.internal.config.Binding;
import concord.study.internal.event.Tally;
import concord.study.internal.journal.DecodedSink;
import concord.study.internal.run.TallyCounter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Decodes a file outside any study. */
public final class FileDecoding {
  private FileDecoding() {}

  /** Gives the file's contents to a sink, and refuses a file from which nothing comes. */
  public static TallyCounter decode(Path file, Binding binding, DecodedSink sink, Notices notices)
      throws IOException {
    String subject = Disk.inputFile(file).toString();
    List<String> warnings = new ArrayList<>();
    TallyCounter counter = new TallyCounter(warnings::add);
    FileStart start = new FileStart();
    DecoderRunner decoding =
        new DecoderRunner(
            binding, CalibrationCheck.aroundUndated(sink.and(counter), binding), refuse(subject));

    decoding.beginFile();
    FileContents.of(file, binding.driver())
        .forEachPiece(
            "Decoding " + subject,
            notices,
            piece -> {
              start.received(piece);
              decoding.feed(piece);
            });
    decoding.finish();
    // A file that was read whole, and whose driver says why it holds no value, is no failure.
    if (warnings.isEmpty() || counter.tally().rejected() > 0) {
      start.requireValues(counter, subject, binding);
    }
    warnings.forEach(warning -> notices.warn(subject + ": " + warning));
    return counter;
  }

  public static Consumer<RefusedException> refuse(String subject) {
    return fault -> {
      throw new RefusedException(subject + ": " + fault.getMessage(), fault.getCause());
    };
  }

  /** Why a driver found nothing, as far as the counts tell. */
  public static String noValues(Tally tally, String subject, Binding binding) {
    String found =
        tally.rejected() > 0
            ? "Skipped: " + tally.reasons() + ". Check the driver and its settings."
            : tally.accepted() > 0
                ? "With "
                    + Format.count(tally.accepted(), "line")
                    + ", it is too short to give one, or holds none that count."
                : "It is empty, or holds nothing for this driver.";
    return "%s: the driver %s found no values. %s".formatted(subject, binding.driver().id(), found);
  }
}

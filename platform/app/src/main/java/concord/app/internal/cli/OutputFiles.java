package concord.app.internal.cli;

import concord.common.internal.io.Disk;
import concord.common.internal.message.RefusedException;
import concord.report.internal.document.Document;
import concord.study.internal.config.CalibrationFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A result replaces only an earlier one of its kind, so that a slip in a name costs no file. */
final class OutputFiles {
  private OutputFiles() {}

  /** Refuses a file that exists and has none of these beginnings. */
  static void check(@Nullable Path file, String kind, String... beginnings) throws IOException {
    if (file == null || !Files.exists(file)) {
      return;
    }
    for (String beginning : beginnings) {
      if (Disk.beginsWith(file, beginning)) {
        return;
      }
    }
    throw new RefusedException(
        "%s exists and is no %s, so it is not replaced. Choose another name."
            .formatted(file, kind));
  }

  static void checkPageOrFigure(@Nullable Path file) throws IOException {
    check(file, "page or figure of Concord's", Document.FIRST_LINE);
  }

  static void checkCalibration(@Nullable Path file, String newText) throws IOException {
    check(file, "calibration", CalibrationFile.FIRST_LINE);
    if (file != null
        && Files.exists(file)
        && Files.size(file) > 0
        && !CalibrationFile.haveOneDriver(Files.readString(file), newText)) {
      throw new RefusedException(
          file
              + " is a calibration for another driver, so it is not replaced. Choose another name.");
    }
  }
}

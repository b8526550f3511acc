package concord.client.internal.runtime;

import concord.client.analysis.OutputFiles;
import concord.client.common.InvalidRequestException;
import concord.common.internal.io.Disk;
import concord.common.internal.message.RefusedException;
import concord.exchange.internal.export.Exports;
import concord.exchange.internal.table.PairsCsv;
import concord.report.internal.document.Document;
import concord.signal.table.TableReader;
import concord.study.internal.config.CalibrationFile;
import concord.study.internal.folder.StudyFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * The texts of the files that a result is asked for. Each may replace only an earlier file of its
 * kind, so a slip in a name costs no data.
 */
public final class ResultFiles {
  private static final String POINTS_HEADER = "raw,reference";

  private final Map<Path, String> texts = new LinkedHashMap<>();

  /** Lays the document out only if the report or its figures are wanted. */
  public void addDocument(OutputFiles wanted, Supplier<Document> layOut) throws IOException {
    if (wanted.report().isEmpty() && wanted.figures().isEmpty()) {
      return;
    }
    Document document = layOut.get();
    if (wanted.report().isPresent()) {
      addPageOrFigure(wanted.report().get(), document.html());
    }
    if (wanted.figures().isPresent()) {
      for (Map.Entry<String, String> figure : document.svgFiles().entrySet()) {
        addPageOrFigure(wanted.figures().get().resolve(figure.getKey()), figure.getValue());
      }
    }
  }

  public void addPageOrFigure(Path file, String text) throws IOException {
    add(file, text, "page or figure of Concord's", Document.FIRST_LINE);
  }

  public void addPairs(Path file, String text) throws IOException {
    add(file, text, "table of pairs", PairsCsv.FIRST_LINE);
  }

  public void addPoints(Path file, String text) throws IOException {
    add(file, text, "table of points", POINTS_HEADER, TableReader.SIMULATED + "\n" + POINTS_HEADER);
  }

  public void addCalibration(Path file, String text) throws IOException {
    add(file, text, "calibration", CalibrationFile.FIRST_LINE);
    if (Files.exists(file)
        && Files.size(file) > 0
        && !CalibrationFile.haveOneDriver(Files.readString(file), text)) {
      throw new RefusedException(
          file
              + " is a calibration for another driver, so it is not replaced. Choose another name.");
    }
  }

  /** For results that come from no study. */
  public List<Path> write() throws IOException {
    for (Map.Entry<Path, String> file : texts.entrySet()) {
      Disk.publish(file.getKey(), file.getValue());
    }
    return List.copyOf(texts.keySet());
  }

  /** Enters the files in a study's ledger first. */
  public List<Path> write(StudyFolder study, String kind) throws IOException {
    Exports.publish(study, kind, texts);
    return List.copyOf(texts.keySet());
  }

  /** Refuses a kind of file that this result cannot give. */
  public static void refuse(Optional<Path> file, String setting) {
    if (file.isPresent()) {
      throw new InvalidRequestException(setting, "cannot be written from this kind of result.");
    }
  }

  private void add(Path file, String text, String kind, String... beginnings) throws IOException {
    boolean replaceable = !Files.exists(file);
    for (String beginning : beginnings) {
      replaceable = replaceable || Disk.beginsWith(file, beginning);
    }
    if (!replaceable) {
      throw new RefusedException(
          "%s already exists and is not a %s, so it is not replaced. Choose another name."
              .formatted(file, kind));
    }
    texts.put(file, text);
  }
}

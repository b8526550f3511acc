package concord.common.internal.table;

import concord.api.Decoder;
import concord.api.DeviceTime;
import concord.api.Event;
import concord.api.Output;
import concord.api.Rejection;
import concord.api.Sample;
import concord.api.Settings;
import concord.api.UnreadableInputException;
import concord.api.Waveform;
import concord.common.internal.io.Disk;
import concord.common.internal.io.ForeignFiles;
import concord.common.internal.message.Notices;
import concord.common.internal.message.Progress;
import concord.common.internal.message.RefusedException;
import concord.common.internal.text.Format;
import concord.signal.table.DecimalMark;
import concord.signal.table.Header;
import concord.signal.table.RowHandler;
import concord.signal.table.TableReader;
import concord.signal.text.Line;
import concord.signal.text.LineDecoder;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;

/** Reads a file with the table reader that the drivers use, and tells of the rows that it skips. */
public final class UserTable {
  private static final int ROWS_NAMED = 5;
  private static final long MAX_BYTES = 1L << 30;

  private final Path file;
  private final DecimalMark decimal;
  private final Optional<String> sheet;
  private final Notices notices;

  /** What reading found besides the rows. */
  public record Outcome(long skippedRows, boolean simulated) {}

  public UserTable(Path file, DecimalMark decimal, Optional<String> sheet, Notices notices) {
    this.sheet = sheet;
    this.file = Disk.inputFile(file);
    if (file.toFile().length() > MAX_BYTES) {
      throw new RefusedException(
          file + " is larger than 1 GiB, the most that a table to be analysed may be.");
    }
    this.decimal = decimal;
    this.notices = notices;
  }

  /** A table whose numbers and sheet need no setting. */
  public UserTable(Path file, Notices notices) {
    this(file, DecimalMark.AUTO, Optional.empty(), notices);
  }

  /** Tells of something doubtful in this file. */
  public void warn(String doubt) {
    notices.warn(file + ": " + doubt + ".");
  }

  /** The number of columns, if the first line holds only numbers and so is no header. */
  public OptionalInt widthIfHeaderless() throws IOException {
    List<Line> first = new ArrayList<>();
    Decoder lines =
        new LineDecoder(
            Output.DISCARD,
            line -> {
              if (first.isEmpty() && !line.text().startsWith("#")) {
                first.add(line);
              }
            });
    try (InputStream in = new FileInputStream(file.toFile())) {
      lines.accept(Files.isRegularFile(file) ? in.readNBytes(4096) : new byte[0]);
    } catch (UnreadableInputException refusedLater) {
      return OptionalInt.empty();
    }
    return first.stream()
        .flatMap(line -> Header.readingsOf(line.text()))
        .map(Header::names)
        .filter(
            cells ->
                cells.size() > 1
                    && cells.stream()
                        .allMatch(cell -> cell.matches("[-+]?[\\d.,]+([eE][-+]?\\d+)?")))
        .mapToInt(List::size)
        .findFirst();
  }

  /**
   * Gives the handler every row.
   *
   * @param wanted the columns that must be there, by name or by position from 1
   */
  public Outcome read(List<String> wanted, RowHandler handler) throws IOException {
    List<Rejection> named = new ArrayList<>();
    Outcome outcome =
        read(
            wanted,
            handler,
            skipped -> {
              if (named.size() < ROWS_NAMED) {
                named.add(skipped);
              }
            });
    named.forEach(row -> warn("line %d was skipped: %s".formatted(row.line(), row.reason())));
    if (outcome.skippedRows() > named.size()) {
      warn("in all, %s were skipped".formatted(Format.count(outcome.skippedRows(), "line")));
    }
    return outcome;
  }

  /** The same, where the caller deals with the rows that cannot be read. */
  Outcome read(List<String> wanted, RowHandler handler, Consumer<Rejection> skipped)
      throws IOException {
    Losses losses = new Losses(skipped);
    Decoder lines =
        new LineDecoder(
            losses,
            Settings.of(
                List.of(LineDecoder.SHEET),
                sheet.map(name -> Map.of(LineDecoder.SHEET.key(), name)).orElse(Map.of())),
            new TableReader(wanted, List.of(), decimal, losses, handler));
    Progress progress = new Progress("Reading " + file, Files.size(file), notices);
    try (InputStream in = new FileInputStream(file.toFile())) {
      lines.beginFile();
      long done = 0;
      for (byte[] piece = in.readNBytes(1 << 16);
          piece.length > 0;
          piece = in.readNBytes(1 << 16)) {
        if (done == 0) {
          ForeignFiles.describe(piece)
              .ifPresent(
                  kind -> {
                    throw new RefusedException(file + " is not a table. " + kind);
                  });
        }
        lines.accept(piece);
        progress.at(done += piece.length);
      }
      lines.finish();
    } catch (UnreadableInputException unreadable) {
      throw new RefusedException(file + ": " + unreadable.getMessage() + ".", unreadable);
    }
    losses.warnings.forEach(this::warn);
    return new Outcome(losses.count, losses.simulated);
  }

  private static final class Losses implements Output {
    private final Consumer<Rejection> skipped;
    private final List<String> warnings = new ArrayList<>();
    private long count;
    private boolean simulated;

    Losses(Consumer<Rejection> skipped) {
      this.skipped = skipped;
    }

    @Override
    public void rejected(Rejection rejection) {
      count++;
      skipped.accept(rejection);
    }

    @Override
    public void event(Event event) {
      simulated |= event.kind() == Event.Kind.SIMULATED;
      if (event.kind() == Event.Kind.WARNING) {
        warnings.add(event.text());
      }
    }

    @Override
    public void accepted(DeviceTime sent) {}

    @Override
    public void sample(Sample sample) {}

    @Override
    public void waveform(Waveform waveform) {}

    @Override
    public void reply(byte[] bytes) {}
  }
}

package concord.core.internal.table;

import concord.api.Decoder;
import concord.api.DeviceTime;
import concord.api.Event;
import concord.api.Output;
import concord.api.Rejection;
import concord.api.Sample;
import concord.api.UnreadableInputException;
import concord.api.Waveform;
import concord.core.internal.support.Disk;
import concord.core.internal.support.Notices;
import concord.core.internal.support.Progress;
import concord.core.internal.support.Refusal;
import concord.core.internal.support.Words;
import concord.signal.table.DecimalMark;
import concord.signal.table.RowHandler;
import concord.signal.table.TableReader;
import concord.signal.text.LineDecoder;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Reads a file with the table reader that the drivers use, and tells of the rows that it skips. */
public final class UserTable {
  private static final int ROWS_NAMED = 5;

  private final Path file;
  private final DecimalMark decimal;
  private final Notices notices;

  /** What reading found besides the rows. */
  public record Outcome(long skippedRows, boolean simulated) {}

  public UserTable(Path file, DecimalMark decimal, Notices notices) {
    this.file = Disk.inputFile(file);
    this.decimal = decimal;
    this.notices = notices;
  }

  /**
   * Gives the handler every row.
   *
   * @param wanted the columns that must be there, by name or by position from 1
   */
  public Outcome read(List<String> wanted, RowHandler handler) throws IOException {
    Losses losses = new Losses();
    Decoder lines =
        new LineDecoder(losses, new TableReader(wanted, List.of(), decimal, losses, handler));
    Progress progress = new Progress("Reading " + file, Files.size(file), notices);
    try (InputStream in = new FileInputStream(file.toFile())) {
      long done = 0;
      for (byte[] piece = in.readNBytes(1 << 16);
          piece.length > 0;
          piece = in.readNBytes(1 << 16)) {
        lines.accept(piece);
        progress.at(done += piece.length);
      }
      lines.finish();
    } catch (UnreadableInputException unreadable) {
      throw new Refusal(file + ": " + unreadable.getMessage() + ".", unreadable);
    }
    losses.named.forEach(
        row ->
            notices.warn("%s: line %d was skipped: %s.".formatted(file, row.line(), row.reason())));
    if (losses.count > losses.named.size()) {
      notices.warn(
          "%s: in all, %s were skipped.".formatted(file, Words.count(losses.count, "line")));
    }
    return new Outcome(losses.count, losses.simulated);
  }

  private static final class Losses implements Output {
    private final List<Rejection> named = new ArrayList<>();
    private long count;
    private boolean simulated;

    @Override
    public void rejected(Rejection rejection) {
      if (count++ < ROWS_NAMED) {
        named.add(rejection);
      }
    }

    @Override
    public void event(Event event) {
      simulated |= event.kind() == Event.Kind.SIMULATED;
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

package concord.common.internal.table;

import static java.util.stream.Collectors.joining;

import concord.common.internal.message.RefusedException;
import concord.common.internal.text.Format;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The faults in the rows of one file, gathered so that all can be mended at once. Any thread may
 * add.
 */
public final class Faults {
  private static final int MAX_SHOWN = 1000;

  private final Path file;
  private final SortedMap<Long, Set<String>> byLine = new TreeMap<>();

  public Faults(Path file) {
    this.file = file;
  }

  /** Work on one row, which refuses by throwing. */
  public interface Work<T> {
    T run() throws IOException;
  }

  public synchronized void add(long line, String fault) {
    byLine.computeIfAbsent(line, first -> new LinkedHashSet<>()).add(fault);
  }

  /** The work's result; empty if it was refused, which is noted. */
  public <T> Optional<T> attempt(long line, Work<T> work) {
    try {
      return Optional.of(work.run());
    } catch (RefusedException refused) {
      add(line, String.valueOf(refused.getMessage()));
    } catch (IOException fault) {
      add(line, Format.fault(fault) + ".");
    }
    return Optional.empty();
  }

  /** Refuses with all of them, if there are any. */
  public synchronized void requireNone() {
    List<String> all =
        byLine.entrySet().stream()
            .flatMap(
                line ->
                    line.getValue().stream()
                        .map(fault -> "  line " + line.getKey() + ": " + fault.replace("\n", " ")))
            .toList();
    if (!all.isEmpty()) {
      throw new RefusedException(
          "%s has %s, so nothing was stored:\n%s"
              .formatted(
                  file,
                  Format.count(all.size(), "fault"),
                  all.stream().limit(MAX_SHOWN).collect(joining("\n"))));
    }
  }
}

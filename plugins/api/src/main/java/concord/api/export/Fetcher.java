package concord.api.export;

import java.io.IOException;
import java.time.Instant;
import java.util.List;

/** Fetches patients' blood gases from a health record, for {@code concord pull}. */
public interface Fetcher {
  /** A time that includes its ends. */
  record Span(Instant from, Instant to) {
    public boolean contains(Instant time) {
      return !time.isBefore(from) && !time.isAfter(to);
    }
  }

  /**
   * What has changed, as a file.
   *
   * @param specimens how many are new, corrected or retracted. With none, there is no file
   */
  record Changes(int specimens, String file) {}

  /** The id of the driver that reads its files. */
  String driver();

  /**
   * {@code earlier} are the files that it gave for this patient before, oldest first. An
   * exception's message is shown to the user.
   */
  Changes fetch(String patient, List<Span> spans, List<String> earlier) throws IOException;
}

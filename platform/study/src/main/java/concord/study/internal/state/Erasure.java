package concord.study.internal.state;

import static java.util.stream.Collectors.toUnmodifiableSet;

import concord.study.internal.event.GovernanceEvent;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What has been erased of one recording.
 *
 * @param isWhole whether all its raw bytes and values are gone
 * @param journals the raw journals that were erased alone, by file name
 */
public record Erasure(boolean isWhole, Set<String> journals) {
  public static final Erasure NONE = new Erasure(false, Set.of());

  /**
   * What is about the recording and holds nothing of the subject: its manifest, signatures,
   * protocol and calibrations.
   */
  private static final Pattern KEPT =
      Pattern.compile("recording\\.json|signature-\\w+\\.json|files(/.*)?");

  /**
   * Whether a file of the recording's folder must be gone. Torn tails and unfinished copies go with
   * their journal.
   */
  public boolean covers(String file) {
    return isWhole
        ? !KEPT.matcher(file).matches()
        : journals.stream()
            .anyMatch(journal -> file.startsWith(journal) || file.startsWith("." + journal));
  }

  Erasure and(GovernanceEvent.Erased event, String recording) {
    Stream<String> more =
        event.journals().stream()
            .filter(name -> name.startsWith(recording + "/"))
            .map(name -> name.substring(recording.length() + 1));
    return new Erasure(
        isWhole || event.journals().isEmpty(),
        Stream.concat(journals.stream(), more).collect(toUnmodifiableSet()));
  }
}

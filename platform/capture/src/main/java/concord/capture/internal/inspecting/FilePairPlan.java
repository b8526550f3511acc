package concord.capture.internal.inspecting;

import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.Map;
import java.util.Optional;

/**
 * Two files to be compared outside any study.
 *
 * @param settings for whichever file's driver has them
 * @param channel what both measure
 * @param lasting whether the study is kept, and so may hold no made-up date
 */
public record FilePairPlan(
    Side test,
    Side reference,
    Map<String, String> settings,
    Optional<String> channel,
    ZoneId zone,
    Optional<LocalDate> date,
    Optional<LocalDateTime> start,
    boolean lasting) {
  /** One file, and what the user says about it. */
  public record Side(
      Path file, Optional<String> driver, Map<String, String> settings, Optional<String> channel) {}
}

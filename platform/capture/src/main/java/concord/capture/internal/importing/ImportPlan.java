package concord.capture.internal.importing;

import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Map;
import java.util.Optional;

/**
 * Files that were recorded together.
 *
 * @param files the file of each device; several devices may share one
 * @param date of the first row, for files that have only times of day
 * @param start when the files began, for those that have only elapsed time
 */
public record ImportPlan(
    String subject,
    Map<String, Path> files,
    Optional<LocalDate> date,
    Optional<LocalDateTime> start) {}

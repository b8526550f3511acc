package concord.capture.internal.importing;

import static java.util.Objects.requireNonNull;

import concord.common.internal.message.Notices;
import concord.common.internal.message.RefusedException;
import concord.common.internal.text.Format;
import concord.study.internal.event.Manifest;
import concord.study.internal.event.RunSummary;
import concord.study.internal.journal.ClockKind;
import concord.study.internal.journal.SampleFileReader;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Decides where imported files lie in time, and refuses to guess where a guess could misalign them.
 */
public final class ImportTiming {
  /** A clock that shows whole seconds puts fewer values of a trend at one time. */
  private static final int SUSPECT_PILE = 50;

  private final ImportPlan request;
  private final ZoneId zone;
  private final LocalDate today;
  private final Notices notices;
  private final Map<String, FileSpan> spans = new LinkedHashMap<>();

  ImportTiming(ImportPlan request, ZoneId zone, LocalDate today, Notices notices) {
    this.today = today;
    this.request = request;
    this.zone = zone;
    this.notices = notices;
  }

  /** The manifest's start before the files have been read. */
  Instant statedStart(Instant now) {
    return request
        .start()
        .or(() -> request.date().map(LocalDate::atStartOfDay))
        .map(local -> local.atZone(zone).toInstant())
        .orElse(now);
  }

  Optional<LocalDate> statedDate() {
    return request.date().or(() -> request.start().map(LocalDateTime::toLocalDate));
  }

  /** The draft manifest with its start settled. */
  Manifest settle(Manifest draft, Path folder, List<RunSummary> runs) throws IOException {
    for (RunSummary run : runs) {
      measure(draft, folder, run);
    }
    List<String> relative =
        spans.keySet().stream().filter(device -> span(device).isRelative()).toList();
    Optional<Instant> firstStamped =
        spans.values().stream()
            .filter(span -> !span.isRelative())
            .map(FileSpan::first)
            .min(Comparator.naturalOrder());
    if (!relative.isEmpty() && firstStamped.isPresent() && request.start().isEmpty()) {
      throw new RefusedException(
          "The file of %s counts time from its own start, while another has clock times. Say when it began with --start; if all began together, that is --start %s."
              .formatted(
                  relative.get(0),
                  DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(firstStamped.get().atZone(zone))));
    }
    boolean dated = relative.isEmpty() || request.start().isPresent();
    if (!dated) {
      notices.warn(
          "These files have no clock time, so they are placed at %s. To export true times, import with --start."
              .formatted(Format.moment(draft.start(), zone)));
    }
    warnIfApart();
    Instant start = relative.isEmpty() ? firstStamped.orElseThrow() : draft.start();
    boolean hasTimesOfDay =
        spans.values().stream().anyMatch(span -> span.has(ClockKind.TIME_OF_DAY));
    LocalDate day = LocalDate.ofInstant(start, zone);
    if (dated && day.isAfter(today.plusDays(1))) {
      notices.warn("The recording is dated " + day + ", which lies in the future.");
    }
    request
        .date()
        .filter(stated -> !stated.equals(day) && !hasTimesOfDay)
        .ifPresent(
            stated ->
                notices.warn(
                    "The files have dates of their own, and begin on "
                        + day
                        + ", so --date was not used."));
    if (request.start().isPresent() && relative.isEmpty() && !hasTimesOfDay) {
      notices.warn("The files have dates and times of their own, so --start was not used.");
    }
    return new Manifest(
        draft.id(),
        draft.subject(),
        draft.origin(),
        start,
        draft.date(),
        dated,
        draft.sources(),
        null);
  }

  private void measure(Manifest draft, Path folder, RunSummary run) throws IOException {
    FileSpan span = check(draft, folder, run);
    if (span.restarts() > 0) {
      notices.warn(
          "%s: its counter restarted %s. The time lost is unknown and taken as none, so what follows may be early."
              .formatted(subject(draft, run), Format.count(span.restarts(), "time")));
    }
    span.firstStepBack()
        .ifPresent(
            step ->
                notices.warn(
                    "%s: its time steps back, first from %s to %s. Values keep the times that are written, so a garbled one is misplaced, and if the clock was set or began again, two stretches overlap. Correct or split the file."
                        .formatted(
                            subject(draft, run),
                            Format.moment(step.from(), zone),
                            Format.moment(step.to(), zone))));
    if (span.largestPile() >= SUSPECT_PILE) {
      notices.warn(
          "%s: %s in a row have the same time, and so cannot be aligned. Its clock stood still, or a spreadsheet has rounded the times, as to 1.74341E+12."
              .formatted(subject(draft, run), Format.count(span.largestPile(), "value")));
    }
    spans.put(run.processing().device(), span);
  }

  /** Refuses a run whose values cannot be placed in time. */
  public static FileSpan check(Manifest manifest, Path folder, RunSummary run) throws IOException {
    String subject = subject(manifest, run);
    FileSpan span = new FileSpan(manifest.fileTimeline(run.processing().device()));
    try {
      SampleFileReader.read(folder.resolve(run.processing().fileName()), span);
    } catch (RefusedException ambiguous) {
      throw new RefusedException(subject + ": " + ambiguous.getMessage(), ambiguous);
    }
    if (span.has(ClockKind.NONE)) {
      throw new RefusedException(
          "%s: its values have no times, so they cannot be aligned. 'concord plugins %s' shows how to name a time column or a rate."
              .formatted(subject, run.processing().driver()));
    }
    if (span.has(ClockKind.TIME_OF_DAY) && manifest.date() == null) {
      throw new RefusedException(
          subject
              + ": it has times of day but no date. Give the day on which it was recorded, with --date YYYY-MM-DD.");
    }
    return span;
  }

  private static String subject(Manifest manifest, RunSummary run) {
    String device = run.processing().device();
    return manifest.sourceOf(device).address() + " (" + device + ")";
  }

  private void warnIfApart() {
    spans.forEach(
        (device, span) -> {
          if (spans.size() > 1
              && spans.keySet().stream()
                  .noneMatch(other -> !other.equals(device) && span(other).overlaps(span))) {
            notices.warn(
                "%s runs from %s to %s and overlaps no other file in time."
                    .formatted(
                        device,
                        Format.moment(span.first(), zone),
                        Format.moment(span.last(), zone)));
          }
        });
  }

  private FileSpan span(String device) {
    return requireNonNull(spans.get(device));
  }
}

package concord.radiometer.internal.abl;

import concord.api.DeviceTime;
import concord.api.Event;
import concord.api.Output;
import concord.api.Quality;
import concord.api.Sample;
import concord.api.Settings;
import concord.api.Specimen;
import concord.signal.text.BadLineException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Turns reports into samples and events. Nothing that could name a patient leaves here. */
final class Results {
  private static final Map<String, String> SPECIMENS =
      Map.of(
          "arterial",
          "arterial",
          "blda",
          "arterial",
          "venous",
          "venous",
          "bldv",
          "venous",
          "capillary",
          "capillary",
          "bldc",
          "capillary",
          "mixedvenous",
          "mixed_venous",
          "bldmv",
          "mixed_venous");
  private static final Map<String, String> ORIGINS =
      Map.of("C", "calculated", "E", "estimated", "I", "entered", "D", "default");

  /** Sample types that are no patient's blood. */
  private static final Pattern NOT_BLOOD =
      Pattern.compile(
          "(?i)\\b(prof|cal|control|qc|eqa|linearity|aqueous|pleura|dialys|urine|csf|expired|other fluid)");

  private final Optional<String> idPrefix;
  private final Optional<List<String>> sampleNumbers;
  private final Set<String> patients = new HashSet<>();
  private final boolean listQualityControl;
  private final Output output;
  private final Analytes analytes = new Analytes();
  private final Map<String, List<Sample>> accepted = new LinkedHashMap<>();
  private String analyser = "";

  Results(Settings settings, Output output) {
    this.idPrefix = settings.find(AblDriver.ID_PREFIX);
    this.listQualityControl = settings.get(AblDriver.QUALITY_CONTROL);
    this.sampleNumbers = settings.find(AblDriver.SAMPLES);
    this.output = output;
  }

  /** Takes the reports of one message. */
  void emit(List<Report> reports) throws BadLineException {
    if (reports.stream()
        .anyMatch(
            report ->
                isPatients(report)
                    && !report.values().isEmpty()
                    && report.drawn().or(report::analysed).isEmpty())) {
      throw new BadLineException("a result has no time of draw or analysis");
    }
    output.accepted(
        reports.stream()
            .flatMap(report -> report.sent().stream())
            .findFirst()
            .orElse(DeviceTime.NONE));
    reports.forEach(this::emit);
  }

  private void emit(Report report) {
    DeviceTime time = report.drawn().or(report::analysed).or(report::sent).orElse(DeviceTime.NONE);
    if (report.analyser().startsWith(AblSimulator.MODEL)) {
      output.event(new Event(Event.Kind.SIMULATED, "Concord's analyser simulator", time));
    } else if (!report.analyser().equals(analyser)) {
      analyser = report.analyser();
      output.event(new Event(Event.Kind.NOTE, "analyser " + analyser, time));
    }
    if (!isPatients(report)) {
      boolean control = report.label().startsWith("QC");
      warn(
          control
              ? "a quality-control result came, and is not used, since it is not from a patient"
              : "a message came that is not marked as a patient's sample, and is not used");
      if (control && listQualityControl) {
        report
            .values()
            .forEach(
                value ->
                    analytes
                        .sample("qc_", value, time)
                        .ifPresent(
                            sample ->
                                output.sample(sample.flagged("quality_control", Quality.INVALID))));
      }
    } else if (idPrefix
        .filter(prefix -> report.ids().noneMatch(id -> id.startsWith(prefix)))
        .isPresent()) {
      disown(report, time);
    } else if (sampleNumbers.filter(wanted -> !wanted.contains(report.number())).isPresent()) {
      warn("a result came whose number is not in the setting 'samples', and is not used");
    } else {
      accept(report, time);
    }
  }

  private void accept(Report report, DeviceTime time) {
    if (report.values().isEmpty()) {
      return;
    }
    Specimen specimen = specimen(report, time);
    List<Sample> samples =
        report.values().stream()
            .flatMap(
                value ->
                    analytes
                        .sample("", value, time)
                        .map(sample -> judged(sample, value, report).from(specimen))
                        .stream())
            .toList();
    notePatient(report);
    samples.stream().map(this::heldBackIfInDoubt).forEach(output::sample);
    accepted.computeIfAbsent(specimen.id(), first -> new ArrayList<>()).addAll(samples);
    if (!report.errors().isEmpty()) {
      warn(
          "sample %s has the error %s as a whole. Values that the analyser did not mark stay good; exclude them if it concerns them"
              .formatted(name(specimen), String.join(", ", report.errors())));
    }
  }

  /**
   * Nothing tells which of two patients is the subject, so the results so far are held back too.
   */
  private void notePatient(Report report) {
    if (!report.patient().map(patients::add).orElse(false) || patients.size() != 2) {
      return;
    }
    if (isInDoubt()) {
      accepted.values().stream()
          .flatMap(List::stream)
          .map(this::heldBackIfInDoubt)
          .forEach(output::sample);
      warn(
          "results of more than one patient have come, so all are held back. Say which are the subject's with 'concord reprocess --set samples=NUMBER,NUMBER'. 'concord draws' lists the numbers");
    } else if (sampleNumbers.isEmpty()) {
      warn(
          "more than one patient's id starts with id_prefix, and all are taken as the subject's. If they are not, reprocess with a longer one");
    }
  }

  private boolean isInDoubt() {
    return patients.size() > 1 && idPrefix.isEmpty() && sampleNumbers.isEmpty();
  }

  private Sample heldBackIfInDoubt(Sample sample) {
    return isInDoubt() ? sample.flagged("which_patient", Quality.INVALID) : sample;
  }

  /** A result that is corrected to another patient is no longer the subject's. */
  private void disown(Report report, DeviceTime time) {
    Optional<Specimen> specimen =
        report.analysed().or(report::drawn).map(any -> specimen(report, time));
    List<Sample> earlier = specimen.map(known -> accepted.remove(known.id())).orElse(List.of());
    if (earlier.isEmpty()) {
      warn("a result came whose ids do not start with id_prefix, and is not used");
      return;
    }
    for (Sample sample : earlier) {
      output.sample(
          Sample.missing(sample.channel(), sample.time())
              .flagged("withdrawn", Quality.MISSING)
              .from(specimen.orElseThrow()));
    }
    warn(
        "sample %s came again with ids that do not start with id_prefix, and is withdrawn"
            .formatted(name(specimen.orElseThrow())));
  }

  private static String name(Specimen specimen) {
    return specimen.id().substring(specimen.id().lastIndexOf(' ') + 1);
  }

  private void warn(String text) {
    output.event(new Event(Event.Kind.WARNING, text, DeviceTime.NONE));
  }

  /**
   * Control material is often run as a sample, under an id of its own, so its type counts as well
   * as the label.
   */
  private static boolean isPatients(Report report) {
    return report.label().equalsIgnoreCase(Report.PATIENT)
        && report.specimenWords().stream().noneMatch(NOT_BLOOD.asPredicate());
  }

  /** Sample numbers begin again after a service, and the time of analysis survives a correction. */
  private static Specimen specimen(Report report, DeviceTime time) {
    String when = stamp(report.analysed().orElse(time)).toString();
    String number = report.number().matches("\\d{1,12}") ? " " + report.number() : "";
    return new Specimen(
        report.analyser() + " " + when + number,
        report.sent().map(sent -> stamp(sent).toEpochSecond(ZoneOffset.UTC)).orElse(0L));
  }

  private static LocalDateTime stamp(DeviceTime time) {
    return time instanceof DeviceTime.Absolute absolute
        ? LocalDateTime.ofInstant(absolute.instant(), ZoneOffset.UTC)
        : ((DeviceTime.Local) time).dateTime();
  }

  private static Sample judged(Sample sample, Report.Value value, Report report) {
    Map<String, Quality> flags = new LinkedHashMap<>();
    report.specimenWords().stream()
        .map(word -> SPECIMENS.get(word.toLowerCase(Locale.ROOT).replaceAll("&.*|[^a-z]", "")))
        .filter(Objects::nonNull)
        .forEach(kind -> flags.put(kind, Quality.GOOD));
    Optional.ofNullable(ORIGINS.get(value.origin()))
        .ifPresent(origin -> flags.put(origin, Quality.GOOD));
    report.errors().forEach(code -> flags.put("error_" + code, Quality.GOOD));
    value.errors().forEach(code -> flags.put("error_" + code, Quality.QUESTIONABLE));
    if (value.text().startsWith("?")) {
      flags.put("analyser_doubt", Quality.QUESTIONABLE);
    }
    if (value.flag().matches("[<>]") || value.text().matches("\\??[<>].*")) {
      flags.put("out_of_range", Quality.INVALID);
    }
    switch (value.status()) {
      case "", "F", "R" -> {}
      case "C" -> flags.put("corrected", Quality.GOOD);
      case "X", "D", "W" -> flags.put("withdrawn", Quality.INVALID);
      default -> flags.put("not_final", Quality.QUESTIONABLE);
    }
    return sample.flagged(flags);
  }
}

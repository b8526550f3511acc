package concord.app.internal.cli;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import concord.analysis.internal.index.Index;
import concord.analysis.internal.index.Series;
import concord.common.internal.message.RefusedException;
import concord.common.internal.text.Format;
import concord.study.internal.config.Approval;
import concord.study.internal.event.Custody;
import concord.study.internal.event.Exclusion;
import concord.study.internal.event.LedgerEvent;
import concord.study.internal.event.Manifest;
import concord.study.internal.event.Mark;
import concord.study.internal.folder.StudyFolder;
import concord.study.internal.state.Recording;
import concord.study.internal.state.StudyState;
import concord.study.internal.state.Subject;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import picocli.CommandLine.Command;

@Command(name = "status", description = "Show the study's subjects, recordings and losses.")
final class StatusCommand implements Action {

  @Override
  public void run(Environment environment) throws IOException {
    StudyFolder study = environment.study();
    StudyState state;
    Map<String, List<Series>> series;
    try (Index index = Index.open(study, environment.terminal())) {
      state = index.state();
      series = index.series().stream().collect(groupingBy(one -> one.run().manifest().id()));
    }
    environment.println(
        study.config().title()
            + "\n"
            + Format.count(state.subjects().size(), "subject")
            + ", "
            + Format.count(state.recordings().size(), "recording"));
    Optional<Approval> approval = state.authority().approval();
    if (approval.isPresent()) {
      environment.println(
          approval.get().describe()
              + approval.get().lapse(study.today()).map(any -> "; NOT IN FORCE today").orElse(""));
    }
    printSubjects(state, environment);
    for (Recording recording : state.recordings()) {
      List<Series> own = series.getOrDefault(recording.id(), List.of());
      environment.println(
          "\n"
              + recording.id()
              + "  "
              + recording.manifest().subject()
              + "  "
              + describe(recording, own, study.config().zone()));
      if (recording.end().isPresent()) {
        RecordingTable.of(recording).print(environment);
      }
      printAnnotations(recording, study.config().zone(), environment);
    }
    List<String> channels =
        state.recordings().stream()
            .flatMap(recording -> series.getOrDefault(recording.id(), List.of()).stream())
            .map(Series::name)
            .distinct()
            .toList();
    if (!channels.isEmpty()) {
      environment.println("\nChannels: " + String.join(", ", channels));
    }
    state.specimens().doubts().forEach(environment.terminal()::warn);
    checkDevices(study, environment);
  }

  private static void printSubjects(StudyState state, Environment environment) throws IOException {
    TextTable table = new TextTable("llll");
    for (Subject subject : state.subjects()) {
      table.row(
          subject.code(),
          Format.count(
              state.recordings().stream()
                  .filter(recording -> recording.manifest().subject().equals(subject.code()))
                  .count(),
              "recording"),
          subject.standing(),
          subject.attributes().entrySet().stream().map(Object::toString).collect(joining(" ")));
    }
    table.print(environment);
  }

  private static void printAnnotations(Recording recording, ZoneId zone, Environment environment)
      throws IOException {
    TextTable table = new TextTable("lll");
    int count = 0;
    for (Mark mark : recording.marks()) {
      count++;
      if (recording.manifest().protocol() != null
          && (mark.kind() == Mark.Kind.PHASE || mark.kind() == Mark.Kind.END)) {
        continue;
      }
      table.row(
          "mark " + count,
          Format.moment(mark.time(), zone),
          (mark.kind() == Mark.Kind.NOTE ? "" : mark.kind().id() + ": ") + mark.text());
    }
    table.print(environment);
    for (Custody.Signature signature : recording.custody().signatures()) {
      environment.println("  signed: " + signature.describe(zone));
    }
    for (Map.Entry<Integer, Exclusion> exclusion : recording.exclusions().entrySet()) {
      environment.println(
          "  exclusion %d: %s (%s)"
              .formatted(
                  exclusion.getKey(),
                  exclusion.getValue().describe(zone),
                  exclusion.getValue().reason()));
    }
  }

  private static String describe(Recording recording, List<Series> series, ZoneId zone) {
    Manifest manifest = recording.manifest();
    Instant start = manifest.start();
    if (recording.end().isEmpty()) {
      return Format.moment(start, zone) + "  recording now";
    }
    LedgerEvent.RecordingEnded end = recording.end().get();
    Duration length = end.length();
    if (manifest.origin() == Manifest.Origin.IMPORT && !series.isEmpty()) {
      start = Collections.min(series.stream().map(Series::first).toList());
      length = Duration.between(start, Collections.max(series.stream().map(Series::last).toList()));
    }
    return (manifest.dated() ? Format.moment(start, zone) : "undated")
        + "  "
        + Format.clock(length)
        + "  "
        + manifest.origin().name().toLowerCase(Locale.ROOT)
        + Optional.ofNullable(manifest.protocol())
            .map(used -> ", protocol " + used.name())
            .orElse("")
        + recording.custody().site().map(", from "::concat).orElse("")
        + (end.interrupted() ? ", INTERRUPTED" : "");
  }

  /** Only a warning: a colleague's study can be analysed without its plugins. */
  private static void checkDevices(StudyFolder study, Environment environment) {
    try {
      study.config().devices(environment.plugins());
    } catch (RefusedException wrong) {
      environment.terminal().warn(String.valueOf(wrong.getMessage()));
    }
  }
}

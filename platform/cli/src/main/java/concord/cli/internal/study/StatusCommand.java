package concord.cli.internal.study;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import concord.cli.internal.command.Action;
import concord.cli.internal.command.Environment;
import concord.cli.internal.command.TextTable;
import concord.cli.internal.help.Examples;
import concord.cli.internal.recording.RecordingTable;
import concord.client.Retention;
import concord.client.Study;
import concord.client.common.ConcordException;
import concord.client.common.Formats;
import concord.client.people.ApprovalInfo;
import concord.client.people.SubjectInfo;
import concord.client.recording.ChannelInfo;
import concord.client.recording.ExclusionInfo;
import concord.client.recording.MarkInfo;
import concord.client.recording.RecordingInfo;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import picocli.CommandLine.Command;

@Command(
    name = "status",
    description = "Show the study's subjects, recordings and channels, and any lost data.")
@Examples({"concord status"})
public final class StatusCommand implements Action {

  @Override
  public void run(Environment environment) throws IOException {
    Study study = environment.study();
    Map<String, List<ChannelInfo>> byRecording =
        study.recordings().channels().stream().collect(groupingBy(ChannelInfo::recording));
    List<SubjectInfo> subjects = study.subjects().list();
    List<RecordingInfo> recordings = study.recordings().list();
    environment.println(
        study.title()
            + "\n"
            + Formats.count(subjects.size(), "subject")
            + ", "
            + Formats.count(recordings.size(), "recording"));
    Optional<ApprovalInfo> approval = study.approval();
    if (approval.isPresent()) {
      environment.println(
          approval.get().description()
              + (approval.get().lapse().isPresent() ? "; NOT IN FORCE today" : ""));
    }
    printSubjects(subjects, recordings, environment);
    List<String> erased = study.retention().erasedRecordings();
    Set<String> names = new LinkedHashSet<>();
    for (RecordingInfo recording : recordings) {
      List<ChannelInfo> own = byRecording.getOrDefault(recording.id(), List.of());
      own.forEach(channel -> names.add(channel.name()));
      environment.println(
          "\n"
              + recording.id()
              + "  "
              + recording.subject()
              + "  "
              + describe(recording, own, study.zone())
              + (erased.contains(recording.id()) ? ", ERASED" : ""));
      if (!recording.isRunning() && !erased.contains(recording.id())) {
        RecordingTable.of(recording).print(environment);
      }
      printAnnotations(recording, study.zone(), environment);
    }
    if (!names.isEmpty()) {
      environment.println("\nChannels: " + String.join(", ", names));
    }
    printBackup(study.retention(), environment);
    study.recordings().conflicts().forEach(environment.terminal()::warning);
    checkDevices(study, environment);
  }

  private static void printSubjects(
      List<SubjectInfo> subjects, List<RecordingInfo> recordings, Environment environment)
      throws IOException {
    TextTable table = new TextTable("llll");
    for (SubjectInfo subject : subjects) {
      table.row(
          subject.code(),
          Formats.count(
              recordings.stream()
                  .filter(recording -> recording.subject().equals(subject.code()))
                  .count(),
              "recording"),
          subject.status(),
          subject.attributes().entrySet().stream().map(Object::toString).collect(joining(" ")));
    }
    table.print(environment);
  }

  private static void printBackup(Retention retention, Environment environment) throws IOException {
    Optional<Path> folder = retention.backupFolder();
    if (folder.isPresent()) {
      List<String> lacking = retention.notBackedUp();
      environment.println(
          "\nBackup in "
              + folder.get()
              + ": "
              + (lacking.isEmpty()
                  ? "has every finished recording."
                  : "not yet backed up are "
                      + String.join(", ", lacking)
                      + ". Run 'concord backup'."));
    }
  }

  private static void printAnnotations(
      RecordingInfo recording, ZoneId zone, Environment environment) throws IOException {
    TextTable table = new TextTable("lll");
    for (MarkInfo mark : recording.marks()) {
      boolean fromProtocol =
          recording.protocol().isPresent()
              && (mark.kind() == MarkInfo.Kind.PHASE || mark.kind() == MarkInfo.Kind.END);
      if (!fromProtocol) {
        table.row(
            "mark " + mark.number(),
            Formats.moment(mark.time(), zone),
            (mark.kind() == MarkInfo.Kind.NOTE
                    ? ""
                    : mark.kind().name().toLowerCase(Locale.ROOT) + ": ")
                + mark.text());
      }
    }
    table.print(environment);
    for (String signature : recording.signatures()) {
      environment.println("  signed: " + signature);
    }
    for (ExclusionInfo exclusion : recording.exclusions()) {
      environment.println(
          "  exclusion %d: %s (%s)"
              .formatted(exclusion.number(), exclusion.description(), exclusion.reason()));
    }
  }

  private static String describe(RecordingInfo recording, List<ChannelInfo> channels, ZoneId zone) {
    Instant start = recording.start();
    if (recording.isRunning()) {
      return Formats.moment(start, zone) + "  recording now";
    }
    Duration length = recording.length().orElseThrow();
    if (recording.origin() == RecordingInfo.Origin.IMPORT && !channels.isEmpty()) {
      start = Collections.min(channels.stream().map(ChannelInfo::first).toList());
      length =
          Duration.between(
              start, Collections.max(channels.stream().map(ChannelInfo::last).toList()));
    }
    return (recording.dated() ? Formats.moment(start, zone) : "undated")
        + "  "
        + Formats.clock(length)
        + "  "
        + recording.origin().name().toLowerCase(Locale.ROOT)
        + recording.protocol().map(", protocol "::concat).orElse("")
        + recording.site().map(", from "::concat).orElse("")
        + (recording.interrupted() ? ", INTERRUPTED" : "");
  }

  /** Only a warning: a colleague's study can be analysed without its plugins. */
  private static void checkDevices(Study study, Environment environment) {
    try {
      study.devices().check();
    } catch (ConcordException wrong) {
      environment.terminal().warning(String.valueOf(wrong.getMessage()));
    }
  }
}

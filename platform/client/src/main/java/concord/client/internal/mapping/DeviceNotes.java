package concord.client.internal.mapping;

import concord.common.internal.text.Format;
import concord.study.internal.journal.Processing;
import concord.study.internal.state.Amendments;
import concord.study.internal.state.Recording;
import concord.study.internal.state.Run;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** What is worth knowing about one device of a finished recording, in a few words each. */
final class DeviceNotes {
  private static final Duration SILENCE_WORTH_NOTING = Duration.ofSeconds(5);

  private DeviceNotes() {}

  static List<String> of(Recording recording, String device) {
    List<String> notes = new ArrayList<>();
    Optional<Run> run = recording.currentRun(device);
    note(notes, run.filter(Run::simulated).isPresent(), "SIMULATED");
    note(notes, run.isEmpty(), "raw bytes only");
    run.ifPresent(
        current -> {
          Amendments amended = current.amendments();
          int superseded = current.supersededSpecimens();
          note(
              notes,
              superseded > 0,
              Format.count(superseded, "result") + " superseded by another recording's");
          note(
              notes,
              !amended.clock().points().isEmpty(),
              "times moved by " + amended.clock().describe(recording.manifest().start()));
          note(
              notes,
              amended.keepsEarlierTimes(),
              "results that came again unchanged keep their corrected times");
        });
    List<Processing> runs =
        recording.runs().stream()
            .map(one -> one.summary().processing())
            .filter(how -> how.device().equals(device))
            .toList();
    for (int at = 1; at < runs.size(); at++) {
      notes.add("run " + runs.get(at).number() + ": " + runs.get(at).changesFrom(runs.get(at - 1)));
    }
    recording
        .journal(device)
        .ifPresent(
            journal -> {
              note(notes, journal.receivedBytes() == 0, "nothing received");
              note(
                  notes,
                  journal.unwrittenBytes() > 0,
                  Format.count(journal.unwrittenBytes(), "byte") + " LOST");
              note(
                  notes,
                  journal.damagedBytes() > 0,
                  Format.count(journal.damagedBytes(), "byte") + " damaged");
              note(
                  notes,
                  journal.disconnections() > 0,
                  Format.count(journal.disconnections(), "disconnection"));
              note(
                  notes,
                  journal.receivedBytes() > 0
                      && run.filter(Run::hasSpecimens).isEmpty()
                      && journal.longestSilence().compareTo(SILENCE_WORTH_NOTING) > 0,
                  "longest silence " + Format.clock(journal.longestSilence()));
            });
    run.map(found -> found.summary().tally())
        .ifPresent(
            tally -> {
              note(
                  notes,
                  tally.failures() > 0,
                  "decoder failed " + Format.count(tally.failures(), "time"));
              note(notes, tally.rejected() > 0, "skipped: " + tally.reasons());
            });
    return notes;
  }

  private static void note(List<String> notes, boolean applies, String note) {
    if (applies) {
      notes.add(note);
    }
  }
}

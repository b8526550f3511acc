package concord.capture.internal.recording;

import concord.capture.internal.decoding.JournalScan;
import concord.capture.internal.decoding.RunWriter;
import concord.common.internal.message.Notices;
import concord.common.internal.text.Format;
import concord.study.internal.config.Binding;
import concord.study.internal.config.Device;
import concord.study.internal.event.JournalSummary;
import concord.study.internal.event.Manifest;
import concord.study.internal.event.RunSummary;
import concord.study.internal.folder.RecordingFolder;
import concord.study.internal.journal.JournalReader;
import concord.study.internal.journal.JournalWriter;
import concord.study.internal.run.TallyCounter;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** One port of a running recording: its reader, its journal, and a run for each of its devices. */
final class PortCapture {
  private final Path journalFile;
  private final JournalWriter journal;
  private final PortReader reader;
  private final Notices notices;
  private final Map<String, RunWriter> writers = new HashMap<>();
  private final List<LiveRun> runs = new ArrayList<>();
  private final List<DeviceMonitor> watches = new ArrayList<>();
  private boolean syncFailing;

  PortCapture(
      OpenedPort opened,
      Manifest manifest,
      RecordingFolder folder,
      HostClock clock,
      Notices notices)
      throws IOException {
    this.journalFile = folder.path().resolve(opened.source().journalName());
    this.journal = folder.newJournal(opened.source());
    this.reader = new PortReader(opened, journal, clock, notices, folder.log());
    this.notices = notices;
    for (Device device : opened.devices()) {
      Optional<TallyCounter> counter = Optional.empty();
      if (device.binding().isPresent()) {
        Binding binding = device.binding().get();
        RunWriter run =
            new RunWriter(
                folder.path(),
                manifest,
                device.name(),
                1,
                binding,
                warning -> notices.warn(device.name() + ": " + warning));
        runs.add(
            new LiveRun(
                binding,
                run,
                journal,
                new JournalReader(journalFile),
                reader,
                clock,
                folder.log()));
        writers.put(device.name(), run);
        counter = Optional.of(run.counter());
      }
      watches.add(new DeviceMonitor(device, reader, counter, notices));
    }
  }

  void start(Capture.Watcher watcher) {
    writers.forEach((device, run) -> run.alsoTo(watcher.of(device)));
    reader.start();
    runs.forEach(LiveRun::start);
  }

  List<DeviceMonitor> watches() {
    return watches;
  }

  /** Called from one thread, again and again. */
  void sync() {
    try {
      journal.sync();
      syncFailing = false;
    } catch (IOException fault) {
      if (!syncFailing) {
        notices.warn(
            journalFile
                + " could not be forced to disk, so a power cut would cost data: "
                + Format.fault(fault)
                + ".");
      }
      syncFailing = true;
    }
  }

  void requestStop() {
    runs.forEach(run -> run.counter().expectCutLine());
    reader.requestStop();
  }

  void awaitStop() {
    reader.awaitStop();
    runs.forEach(LiveRun::journalComplete);
  }

  /** A run whose file could not be written is left out: the journal can give it again. */
  List<RunSummary> sealRuns() {
    List<RunSummary> sealed = new ArrayList<>();
    for (LiveRun run : runs) {
      try {
        sealed.add(run.seal());
      } catch (IOException fault) {
        notices.warn(
            "Samples from "
                + journalFile
                + " could not be stored: "
                + Format.fault(fault)
                + ". The raw bytes are kept.");
      }
    }
    return sealed;
  }

  JournalSummary sealJournal(Duration length) throws IOException {
    journal.close();
    return new JournalScan(journalFile, notices).summary(length, reader.unwrittenBytes());
  }
}

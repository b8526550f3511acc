package concord.capture.internal.recording;

import concord.capture.internal.decoding.JournalScan;
import concord.capture.internal.decoding.RunWriter;
import concord.capture.internal.port.PortClaim;
import concord.common.internal.message.Notices;
import concord.common.internal.text.Format;
import concord.study.internal.config.Binding;
import concord.study.internal.config.Device;
import concord.study.internal.config.DeviceCommands;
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
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;

/** One port of a running recording: its reader, its journal, and a run for each of its devices. */
final class PortCapture {
  /** How long a port is kept open for a decoder's last words. */
  private static final Duration LAST_WORDS = Duration.ofSeconds(2);

  private static final Duration STILL_SENDING = Duration.ofMillis(500);
  private static final Duration PROMPT_INTERVAL = Duration.ofMillis(10);

  private final OpenedPort opened;
  private final HostClock clock;
  private final PortSender sender;

  private final Path journalFile;
  private final JournalWriter journal;
  private final PortReader reader;
  private final Notices notices;
  private final Map<String, RunWriter> writers = new HashMap<>();
  private final List<LiveRun> runs = new ArrayList<>();
  private final List<DeviceMonitor> watches = new ArrayList<>();
  private boolean syncFailing;
  private volatile boolean stopping;
  private Optional<PortClaim> claim = Optional.empty();

  PortCapture(
      OpenedPort opened,
      Manifest manifest,
      RecordingFolder folder,
      HostClock clock,
      Notices notices)
      throws IOException {
    this.opened = opened;
    this.clock = clock;
    this.journalFile = folder.path().resolve(opened.source().journalName());
    this.journal = folder.newJournal(opened.source());
    this.sender = new PortSender(OpenedPort.names(opened.devices()), journal, clock, notices);
    this.reader =
        new PortReader(opened, journal, sender, this::awaitAnswers, clock, notices, folder.log());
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
                opened.address().connection(),
                sender,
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
    // Sensors that share a board may each name its start command, which is sent once.
    opened.devices().stream()
        .map(Device::commands)
        .distinct()
        .filter(commands -> commands.send().or(commands::poll).isPresent())
        .forEach(
            commands ->
                Threads.daemon("send " + OpenedPort.names(opened.devices()), () -> prompt(commands))
                    .start());
  }

  /** On a thread of its own, since flow control can hold a write up. */
  private void prompt(DeviceCommands commands) {
    while (!stopping) {
      sender.connection().ifPresent(open -> prompt(commands, open));
      LockSupport.parkNanos(PROMPT_INTERVAL.toNanos());
    }
  }

  private void prompt(DeviceCommands commands, PortSender.Open open) {
    Prompter prompter = new Prompter(commands, sender.uplink(() -> open.position() + 1));
    while (!stopping && sender.connection().equals(Optional.of(open))) {
      if (journal.size() > open.position()) {
        prompter.tick(clock.elapsed().minus(open.since()), hasAnswered(open));
      }
      LockSupport.parkNanos(PROMPT_INTERVAL.toNanos());
    }
  }

  /** Leaves word of who holds the port, unless it is still in other hands. */
  void claim(String recording, Path study) {
    if (opened.problem().isEmpty()) {
      claim = Optional.of(PortClaim.of(opened.address(), recording, study));
    }
  }

  private boolean hasAnswered(PortSender.Open open) {
    return reader.hasHeardSince(
            Collections.max(List.of(open.since(), clock.elapsed().minus(STILL_SENDING))))
        || runs.stream()
            .flatMap(run -> run.counter().valuesCurrentUntil().stream())
            .anyMatch(time -> time.compareTo(open.since()) >= 0);
  }

  OpenedPort opened() {
    return opened;
  }

  private void awaitAnswers() {
    long received = journal.size();
    Threads.await(() -> runs.stream().allMatch(run -> run.hasReached(received)), LAST_WORDS);
  }

  void requestGoodbye() {
    stopping = true;
    runs.forEach(LiveRun::requestGoodbye);
  }

  void awaitGoodbye() {
    Threads.await(() -> runs.stream().allMatch(LiveRun::hasSaidGoodbye), LAST_WORDS);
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
                + " could not be flushed to disk, so a power cut could lose data: "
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
    claim.ifPresent(PortClaim::close);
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

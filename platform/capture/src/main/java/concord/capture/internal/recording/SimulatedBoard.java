package concord.capture.internal.recording;

import concord.api.Transmission;
import concord.capture.internal.decoding.DecoderRunner;
import concord.capture.internal.decoding.JournalScan;
import concord.capture.internal.decoding.RunWriter;
import concord.common.internal.message.Notices;
import concord.study.internal.config.Binding;
import concord.study.internal.config.Device;
import concord.study.internal.event.JournalSummary;
import concord.study.internal.event.Manifest;
import concord.study.internal.event.RunSummary;
import concord.study.internal.event.Tally;
import concord.study.internal.folder.RecordingFolder;
import concord.study.internal.journal.JournalEntry;
import concord.study.internal.journal.JournalWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The simulated devices on one port: their journal, and a run for each. */
final class SimulatedBoard {
  private final List<Device> devices;
  private final Path journalFile;
  private final JournalWriter journal;
  private final Notices notices;
  private final List<RunWriter> runs = new ArrayList<>();
  private final List<DecoderRunner> decodings = new ArrayList<>();
  private Iterator<Transmission> transmissions = Collections.emptyIterator();
  private @Nullable Transmission next;

  SimulatedBoard(List<Device> devices, Manifest manifest, RecordingFolder folder, Notices notices)
      throws IOException {
    Manifest.Source source = manifest.sourceOf(devices.get(0).name());
    this.devices = devices;
    this.journalFile = folder.path().resolve(source.journalName());
    this.journal = folder.newJournal(source);
    this.notices = notices;
    for (Device device : devices) {
      runs.add(
          new RunWriter(
              folder.path(),
              manifest,
              device.name(),
              1,
              device.binding().orElseThrow(),
              warning -> notices.warn(device.name() + ": " + warning)));
    }
  }

  List<Binding> bindings() {
    return devices.stream().map(device -> device.binding().orElseThrow()).toList();
  }

  void connect(Iterator<Transmission> sent, Capture.Watcher watcher) throws IOException {
    transmissions = sent;
    for (int at = 0; at < runs.size(); at++) {
      RunWriter run = runs.get(at);
      run.alsoTo(watcher.of(devices.get(at).name()));
      decodings.add(new DecoderRunner(bindings().get(at), run.sink(), run.counter()::failed));
    }
    pass(JournalEntry.of(JournalEntry.Kind.CONNECTED, Duration.ZERO));
  }

  void playUntil(Duration time) throws IOException {
    while (next != null || transmissions.hasNext()) {
      Transmission due = next == null ? transmissions.next() : next;
      next = due.elapsed().compareTo(time) < 0 ? null : due;
      if (next != null) {
        return;
      }
      for (JournalEntry entry :
          JournalEntry.split(JournalEntry.Kind.RECEIVED, due.elapsed(), due.bytes())) {
        pass(entry);
      }
    }
  }

  void flush() {
    runs.forEach(RunWriter::flush);
  }

  Stream<DeviceSnapshot> status() {
    return IntStream.range(0, runs.size())
        .mapToObj(
            at -> {
              Tally tally = runs.get(at).counter().tally();
              return new DeviceSnapshot(
                  devices.get(at).name(),
                  tally.accepted() == 0
                      ? DeviceSnapshot.State.WAITING
                      : DeviceSnapshot.State.RECEIVING,
                  tally.accepted(),
                  tally.rejected(),
                  0,
                  true,
                  runs.get(at).counter().latest());
            });
  }

  JournalSummary close(Duration length, Consumer<RunSummary> sealed) throws IOException {
    try (journal) {
      pass(JournalEntry.of(JournalEntry.Kind.CLOSED, length));
    }
    decodings.forEach(DecoderRunner::finish);
    for (RunWriter run : runs) {
      sealed.accept(run.seal());
    }
    return new JournalScan(journalFile, notices).summary(length, 0);
  }

  private void pass(JournalEntry entry) throws IOException {
    journal.append(entry);
    decodings.forEach(
        decoding ->
            decoding.feed(new JournalEntry(entry.kind(), entry.arrival(), entry.bytes().clone())));
  }
}

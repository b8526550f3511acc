package concord.core.internal.capture;

import static java.util.stream.Collectors.groupingBy;

import concord.api.Transmission;
import concord.core.internal.config.Binding;
import concord.core.internal.config.Device;
import concord.core.internal.journal.JournalEntry;
import concord.core.internal.journal.JournalWriter;
import concord.core.internal.plugin.Plugins;
import concord.core.internal.port.PortAddress;
import concord.core.internal.simulation.Simulation;
import concord.core.internal.study.JournalSummary;
import concord.core.internal.study.LedgerEvent;
import concord.core.internal.study.Manifest;
import concord.core.internal.study.Recording;
import concord.core.internal.study.RunSummary;
import concord.core.internal.study.Study;
import concord.core.internal.support.Notices;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;

/** Records the study's devices from their simulators, as fast as the machine allows. */
public final class SimulatedRecorder {
  private final Study study;
  private final Plugins plugins;
  private final Notices notices;

  public SimulatedRecorder(Study study, Plugins plugins, Notices notices) {
    this.study = study;
    this.plugins = plugins;
    this.notices = notices;
  }

  public Recording record(String subject, Simulation simulation, Duration length)
      throws IOException {
    Collection<List<Device>> boards =
        study.config().devices(plugins).stream()
            .collect(
                groupingBy(
                    device -> device.port().map(PortAddress::identity).orElse(device.name()),
                    LinkedHashMap::new,
                    Collectors.toList()))
            .values();
    List<Manifest.Source> sources =
        boards.stream()
            .map(
                board ->
                    new Manifest.Source(
                        "simulator", null, null, board.stream().map(Manifest.Setup::of).toList()))
            .toList();
    Manifest manifest =
        new Manifest(
            Manifest.newId(study.now()),
            subject,
            Manifest.Origin.SIMULATION,
            simulation.start().toInstant(),
            null,
            true,
            sources);
    List<JournalSummary> journals = new ArrayList<>();
    List<RunSummary> runs = new ArrayList<>();
    try (RecordingFolder folder = RecordingFolder.create(study, manifest.id())) {
      try {
        for (List<Device> board : boards) {
          List<Binding> bindings =
              board.stream().map(device -> device.requireBinding(plugins)).toList();
          Manifest.Source source = manifest.sourceOf(board.get(0).name());
          try (JournalWriter journal = folder.newJournal(source)) {
            play(simulation.play(bindings, length), length, journal);
          }
          journals.add(
              new JournalScan(folder.path().resolve(source.journalName()), notices)
                  .summary(length, 0));
          for (Device device : board) {
            runs.add(
                new Replay(folder.path(), manifest, notices)
                    .run(device.name(), 1, device.requireBinding(plugins)));
          }
        }
        folder.begin(
            manifest,
            state -> {},
            List.of(new LedgerEvent.RecordingEnded(manifest.id(), false, length, journals, runs)));
      } finally {
        folder.discardUnlessBegun();
      }
    }
    return study.state().recording(manifest.id());
  }

  private static void play(
      Iterator<Transmission> transmissions, Duration length, JournalWriter journal)
      throws IOException {
    journal.append(JournalEntry.of(JournalEntry.Kind.CONNECTED, Duration.ZERO));
    while (transmissions.hasNext()) {
      Transmission next = transmissions.next();
      for (JournalEntry entry :
          JournalEntry.split(JournalEntry.Kind.RECEIVED, next.elapsed(), next.bytes())) {
        journal.append(entry);
      }
    }
    journal.append(JournalEntry.of(JournalEntry.Kind.CLOSED, length));
  }
}

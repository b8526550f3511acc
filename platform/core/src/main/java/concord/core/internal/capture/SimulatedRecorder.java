package concord.core.internal.capture;

import concord.api.Transmission;
import concord.core.internal.config.Binding;
import concord.core.internal.config.Device;
import concord.core.internal.journal.JournalEntry;
import concord.core.internal.journal.JournalWriter;
import concord.core.internal.plugin.Plugins;
import concord.core.internal.simulation.Simulation;
import concord.core.internal.study.JournalSummary;
import concord.core.internal.study.LedgerEvent;
import concord.core.internal.study.Manifest;
import concord.core.internal.study.Recording;
import concord.core.internal.study.RunSummary;
import concord.core.internal.study.Study;
import concord.core.internal.support.Notices;
import concord.core.internal.support.Refusal;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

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
    List<Device> devices = study.config().devices(plugins);
    List<Manifest.Source> sources =
        devices.stream()
            .map(
                device ->
                    new Manifest.Source(
                        "simulator", null, null, List.of(Manifest.Setup.of(device))))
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
        for (Device device : devices) {
          Binding binding =
              device
                  .binding()
                  .orElseThrow(() -> new Refusal(plugins.noSuchDriver(device.driverId())));
          Manifest.Source source = manifest.sourceOf(device.name());
          try (JournalWriter journal = folder.newJournal(source)) {
            play(simulation.play(binding, length), length, journal);
          }
          journals.add(
              new JournalScan(folder.path().resolve(source.journalName()), notices)
                  .summary(length, 0));
          runs.add(new Replay(folder.path(), manifest, notices).run(device.name(), 1, binding));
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

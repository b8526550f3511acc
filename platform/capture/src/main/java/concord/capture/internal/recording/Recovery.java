package concord.capture.internal.recording;

import concord.capture.internal.decoding.JournalReplay;
import concord.capture.internal.decoding.JournalScan;
import concord.common.internal.io.Disk;
import concord.common.internal.message.Notices;
import concord.common.internal.message.RefusedException;
import concord.common.internal.text.Format;
import concord.study.internal.config.Binding;
import concord.study.internal.event.JournalSummary;
import concord.study.internal.event.LedgerEvent;
import concord.study.internal.event.Manifest;
import concord.study.internal.event.RunSummary;
import concord.study.internal.folder.KeptFiles;
import concord.study.internal.folder.RecordingFolder;
import concord.study.internal.folder.StudyFolder;
import concord.study.internal.plugin.InstalledDriver;
import concord.study.internal.plugin.PluginRegistry;
import concord.study.internal.state.Recording;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Closes recordings whose program died, from what their raw journals hold. */
public final class Recovery {
  private final StudyFolder study;
  private final PluginRegistry plugins;
  private final Notices notices;

  public Recovery(StudyFolder study, PluginRegistry plugins, Notices notices) {
    this.study = study;
    this.plugins = plugins;
    this.notices = notices;
  }

  /** Leaves alone any recording that is still running. */
  public void closeInterrupted() throws IOException {
    discardDrafts();
    for (Recording recording : study.state().recordings()) {
      Optional<RecordingFolder> abandoned =
          recording.end().isPresent()
              ? Optional.empty()
              : RecordingFolder.claim(study, recording.id());
      if (abandoned.isPresent()) {
        try (RecordingFolder folder = abandoned.get()) {
          // It may have ended by itself between the first look and the claim.
          if (study.state().recording(recording.id()).end().isEmpty()) {
            close(folder, recording.manifest());
          }
        } catch (RefusedException | IOException fault) {
          notices.warn(
              "The interrupted recording %s could not be closed, and is left out for now: %s"
                  .formatted(
                      recording.id(),
                      fault instanceof IOException io ? Format.fault(io) : fault.getMessage()));
        }
      }
    }
  }

  /** An import or a merge that died before its entry in the ledger never happened. */
  private void discardDrafts() throws IOException {
    for (Path found :
        Files.isDirectory(study.recordingsFolder())
            ? Disk.list(study.recordingsFolder())
            : List.<Path>of()) {
      Optional<RecordingFolder> abandoned =
          Files.isDirectory(found) && RecordingFolder.isDraft(found)
              ? RecordingFolder.claim(study, String.valueOf(found.getFileName()))
              : Optional.empty();
      if (abandoned.isPresent()) {
        try (RecordingFolder folder = abandoned.get()) {
          folder.discardUnlessBegun();
        }
      }
    }
  }

  private void close(RecordingFolder folder, Manifest manifest) throws IOException {
    List<JournalScan> scans = new ArrayList<>();
    List<RunSummary> runs = new ArrayList<>();
    JournalReplay replay = new JournalReplay(folder.path(), manifest, notices);
    for (Manifest.Source source : manifest.sources()) {
      scans.add(new JournalScan(folder.path().resolve(source.journalName()), notices));
      for (Manifest.Setup device : source.devices()) {
        Optional<InstalledDriver> driver = plugins.findDriver(device.driver());
        if (driver.isPresent()) {
          runs.add(
              replay.run(
                  device.name(),
                  1,
                  Binding.of(
                      driver.get(),
                      device.settings(),
                      new KeptFiles(folder.path()).source(device.files()))));
        } else {
          notices.warn(
              "%s was not decoded, because the driver %s is not loaded. Its raw bytes are kept."
                  .formatted(device.name(), device.driver()));
        }
      }
    }
    Duration length =
        scans.stream()
            .map(JournalScan::lastEntry)
            .max(Comparator.naturalOrder())
            .orElse(Duration.ZERO);
    List<JournalSummary> journals = new ArrayList<>();
    for (JournalScan scan : scans) {
      journals.add(scan.summary(length, 0));
    }
    folder.end(new LedgerEvent.RecordingEnded(manifest.id(), true, length, journals, runs));
    notices.warn(
        "The recording %s of %s was interrupted after %s. It has been closed with all that its journals hold."
            .formatted(manifest.id(), manifest.subject(), Format.clock(length)));
  }
}

package concord.capture.internal.importing;

import concord.common.internal.io.Disk;
import concord.common.internal.io.ProcessLock;
import concord.common.internal.message.Notices;
import concord.study.internal.config.DeviceToml;
import concord.study.internal.config.StudyConfig;
import concord.study.internal.folder.StudyFolder;
import concord.study.internal.plugin.PluginRegistry;
import concord.study.internal.state.Recording;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;

/** Makes one recording from files. It enters the study whole or not at all. */
public final class Importer {
  private final StudyFolder study;
  private final PluginRegistry plugins;
  private final Notices notices;

  public Importer(StudyFolder study, PluginRegistry plugins, Notices notices) {
    this.study = study;
    this.plugins = plugins;
    this.notices = notices;
  }

  public Recording importFiles(ImportPlan plan) throws IOException {
    study.checkMayRecord(plan.subject());
    try (ImportDraft draft = ImportDraft.of(plan, study, plugins, notices)) {
      return ImportDraft.enter(List.of(draft), study, notices).get(0);
    }
  }

  /**
   * Imports text that Concord has made or fetched, as a device that study.toml need not describe.
   *
   * @param source stands in the ledger in place of a file's name
   * @param settings those of the driver
   */
  public Recording importText(
      String subject,
      String device,
      String driver,
      Map<String, String> settings,
      String source,
      String text)
      throws IOException {
    study.checkMayRecord(subject);
    StudyConfig described =
        StudyConfig.parse(
            study.folder(),
            "timezone = \"%s\"\n".formatted(study.config().zone())
                + DeviceToml.of(
                    '"' + DeviceToml.escaped(device) + '"',
                    driver,
                    Optional.empty(),
                    OptionalInt.empty(),
                    settings));
    try (ProcessLock lock =
        ProcessLock.await(study.workFile("incoming.lock"), "importing", notices)) {
      Path incoming = study.workFile("incoming");
      try {
        Path file = Files.writeString(Files.createDirectories(incoming).resolve(source), text);
        try (ImportDraft draft =
            ImportDraft.of(
                new ImportPlan(subject, Map.of(device, file), Optional.empty(), Optional.empty()),
                described,
                study,
                plugins,
                notices)) {
          return ImportDraft.enter(List.of(draft), study, notices).get(0);
        }
      } finally {
        Disk.deleteTree(incoming);
      }
    }
  }
}

package concord.capture.internal.importing;

import concord.common.internal.message.Notices;
import concord.study.internal.folder.StudyFolder;
import concord.study.internal.plugin.PluginRegistry;
import concord.study.internal.state.Recording;
import java.io.IOException;
import java.util.List;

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
}

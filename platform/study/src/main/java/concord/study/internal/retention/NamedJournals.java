package concord.study.internal.retention;

import concord.study.internal.event.Manifest;
import concord.study.internal.plugin.PluginRegistry;
import concord.study.internal.state.Recording;
import java.util.List;

/** Finds the raw journals that may hold patients' names, as an analyser's or an EDF file's does. */
public record NamedJournals(PluginRegistry plugins) {
  /** Those that are still there, each as RECORDING/FILE. */
  public List<String> in(List<Recording> recordings) {
    return recordings.stream()
        .filter(
            recording ->
                !recording.manifest().isBench()
                    && recording.manifest().origin() != Manifest.Origin.SIMULATION)
        .flatMap(
            recording ->
                recording.manifest().sources().stream()
                    .filter(
                        source ->
                            !recording.erasure().covers(source.journalName())
                                && source.devices().stream().anyMatch(this::mayName))
                    .map(source -> recording.id() + "/" + source.journalName()))
        .toList();
  }

  /** Of a driver that is not installed, nothing is known. */
  private boolean mayName(Manifest.Setup device) {
    return plugins
        .findDriver(device.driver())
        .map(driver -> driver.declaration().namesPatients())
        .orElse(true);
  }
}

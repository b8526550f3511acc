package concord.study.internal.state;

import concord.study.internal.event.Manifest;
import concord.study.internal.event.RunSummary;
import java.util.Set;

/**
 * A processing run in its recording.
 *
 * @param id its place among all the study's runs, from 1; it never changes
 */
public record Run(int id, Manifest manifest, RunSummary summary, Amendments amendments) {

  public Run {
    // Only a device of the manifest, whose name is checked, may name a sample file.
    manifest.setup(summary.processing().device());
  }

  public String device() {
    return summary.processing().device();
  }

  /** False while its recording runs. */
  public boolean isSealed() {
    return !summary.sha256().isEmpty();
  }

  public boolean simulated() {
    return manifest.origin() == Manifest.Origin.SIMULATION || summary.tally().simulated();
  }

  /** The ids of the blood that it reports on. */
  Set<String> specimens() {
    return summary.tally().specimens().keySet();
  }

  /** How many of them count in another run. */
  public int supersededSpecimens() {
    return specimens().size() - amendments.specimens().size();
  }

  /** Whether it holds blood gases. */
  public boolean hasSpecimens() {
    return !specimens().isEmpty();
  }
}

package concord.core.internal.export;

import concord.api.Role;
import concord.api.export.DeviceData;
import concord.core.internal.store.AlignedRun;
import concord.core.internal.study.Run;
import concord.core.internal.study.Study;
import concord.core.internal.support.Progress;
import java.io.IOException;
import java.util.Optional;

/** A run as an exporter sees it. */
record RunData(Study study, Run run, Progress progress) implements DeviceData {

  @Override
  public String subject() {
    return run.manifest().subject();
  }

  @Override
  public String recording() {
    return run.manifest().id();
  }

  @Override
  public String name() {
    return run.device();
  }

  @Override
  public String driver() {
    return run.summary().processing().driver();
  }

  @Override
  public String pluginVersion() {
    return run.summary().processing().plugin().version();
  }

  @Override
  public Role role() {
    return run.summary().processing().role();
  }

  @Override
  public Optional<String> serialNumber() {
    return Optional.ofNullable(run.summary().tally().serialNumber());
  }

  @Override
  public boolean simulated() {
    return run.simulated();
  }

  @Override
  public void forEachSample(Visitor visitor) throws IOException {
    new AlignedRun(study, run)
        .read(
            (aligned, arrival) -> {
              visitor.visit(aligned);
              progress.step();
            });
  }
}

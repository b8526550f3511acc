package concord.core.internal.export;

import concord.api.Role;
import concord.api.export.DeviceData;
import concord.core.internal.store.AlignedRun;
import concord.core.internal.study.Run;
import concord.core.internal.study.Study;
import concord.core.internal.support.Progress;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;

/** A run as an exporter sees it. */
record RunData(Study study, Run source, Progress progress) implements DeviceData {

  @Override
  public String subject() {
    return source.manifest().subject();
  }

  @Override
  public String recording() {
    return source.manifest().id();
  }

  @Override
  public String name() {
    return source.device();
  }

  @Override
  public String driver() {
    return source.summary().processing().driver();
  }

  @Override
  public String pluginVersion() {
    return source.summary().processing().plugin().version();
  }

  @Override
  public Role role() {
    return source.summary().processing().role();
  }

  @Override
  public Optional<String> serialNumber() {
    return Optional.ofNullable(source.summary().tally().serialNumber());
  }

  @Override
  public boolean simulated() {
    return source.simulated();
  }

  @Override
  public void forEachSample(Visitor visitor) throws IOException {
    new AlignedRun(study, source)
        .read(
            (aligned, arrival) -> {
              visitor.visit(aligned);
              progress.step();
            });
  }

  @Override
  public int run() {
    return source.summary().processing().number();
  }

  @Override
  public Map<String, String> settings() {
    return source.summary().processing().described();
  }

  @Override
  public boolean bench() {
    return source.manifest().isBench();
  }
}

package concord.capture.internal.recording;

import static java.nio.charset.StandardCharsets.UTF_8;

import concord.common.internal.io.Sha256;
import concord.study.internal.config.Device;
import concord.study.internal.event.Manifest;
import concord.study.internal.folder.KeptFiles;
import concord.study.internal.folder.RecordingFolder;
import concord.study.internal.folder.StudyFolder;
import concord.study.internal.plugin.PluginRegistry;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/**
 * Who is recorded, with which devices.
 *
 * @param subject a code, or {@link Manifest#BENCH}
 * @param only names of devices; empty for all
 */
public record RecordingPlan(String subject, List<String> only, Optional<Guide> protocol) {
  /** A protocol as the recording names and keeps it. */
  public record Guide(String name, Optional<String> sets, String text) {
    Manifest.ProtocolUsed used() {
      return new Manifest.ProtocolUsed(name, sets.orElse(null), Sha256.of(text));
    }
  }

  public List<Device> devices(StudyFolder study, PluginRegistry plugins) {
    return only.isEmpty()
        ? study.config().devices(plugins)
        : only.stream().distinct().map(name -> study.config().device(name, plugins)).toList();
  }

  Manifest manifest(
      String id, Manifest.Origin origin, Instant start, List<Manifest.Source> sources) {
    return new Manifest(
        id, subject, origin, start, null, true, sources, protocol.map(Guide::used).orElse(null));
  }

  void keepProtocol(RecordingFolder folder) throws IOException {
    if (protocol.isPresent()) {
      new KeptFiles(folder.path()).keep(protocol.get().text().getBytes(UTF_8));
    }
  }
}

package concord.client;

import static concord.client.internal.check.Arguments.requireNoNull;

import concord.capture.internal.protocol.Protocol;
import concord.client.capture.ProtocolInfo;
import concord.client.internal.mapping.CaptureResults;
import concord.client.internal.runtime.Calls;
import java.nio.file.Path;
import java.util.List;

/** The protocols that a study can follow. */
public final class Protocols {
  private final Path studyFolder;

  Protocols(Path studyFolder) {
    this.studyFolder = studyFolder;
  }

  /** Those that are built in, and then the study's own. */
  public List<String> names() {
    return Calls.call(() -> Protocol.names(studyFolder));
  }

  /** Reads and checks a protocol, given by its name or its file. */
  public ProtocolInfo get(String name) {
    requireNoNull(name);
    return Calls.call(() -> CaptureResults.protocol(Protocol.named(name, studyFolder)));
  }
}

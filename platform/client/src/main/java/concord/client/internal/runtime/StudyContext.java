package concord.client.internal.runtime;

import static java.util.stream.Collectors.joining;

import concord.client.internal.host.PluginHost;
import concord.client.internal.mapping.RecordingResults;
import concord.client.recording.RecordingInfo;
import concord.common.internal.message.Notices;
import concord.report.internal.document.Document;
import concord.study.internal.event.Privilege;
import concord.study.internal.folder.StudyFolder;
import concord.study.internal.state.Recording;
import concord.study.internal.state.StudyState;
import java.io.IOException;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;

/**
 * An open study with its user and listener. Calls that pass through here need the right to read it.
 */
public record StudyContext(Installation installation, StudyFolder study, SharedStudy shared) {
  public static StudyContext of(Installation installation, StudyFolder study) {
    return new StudyContext(installation, study, new SharedStudy(installation.notices()));
  }

  public StudyContext with(StudyFolder other) {
    return new StudyContext(installation, other, shared);
  }

  public <T> T call(Calls.Call<T> work) {
    return callAsAnyone(
        () -> {
          study.require(Privilege.READ);
          return work.call();
        });
  }

  public void run(Calls.Task work) {
    call(
        () -> {
          work.run();
          return true;
        });
  }

  /** For work that shows no data, or that checks rights by itself. */
  public <T> T callAsAnyone(Calls.Call<T> work) {
    return Calls.call(Optional.of(study.log()), work);
  }

  public StudyState state() throws IOException {
    return study.state();
  }

  public PluginHost plugins() {
    return installation.plugins();
  }

  /** The plugins, whose versions go into the log before they decode anything. */
  public PluginHost pluginsForDecoding() {
    study
        .log()
        .write(
            plugins().reports().stream()
                .map(report -> report.name() + (report.problems().isEmpty() ? "" : " (failed)"))
                .collect(joining(", ", "Plugins: ", "")));
    return plugins();
  }

  public Notices notices() {
    return study.notices();
  }

  public ZoneId zone() {
    return study.config().zone();
  }

  public Document.Imprint imprint(List<String> command) {
    return installation.imprint(study.config().title(), zone(), command);
  }

  public RecordingInfo describe(Recording recording) {
    return RecordingResults.recording(recording, zone());
  }
}

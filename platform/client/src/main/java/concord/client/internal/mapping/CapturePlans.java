package concord.client.internal.mapping;

import concord.capture.internal.importing.ImportPlan;
import concord.capture.internal.inspecting.FilePairPlan;
import concord.capture.internal.live.LivePlan;
import concord.capture.internal.protocol.Protocol;
import concord.capture.internal.reprocessing.ReprocessPlan;
import concord.client.analysis.FileComparisonRequest;
import concord.client.capture.ImportRequest;
import concord.client.capture.RecordingRequest;
import concord.client.capture.Rehearsal;
import concord.client.capture.ReprocessRequest;
import concord.client.common.InvalidRequestException;
import concord.client.device.DeviceFile;
import concord.client.device.DriverSettings;
import concord.common.internal.toml.TomlSection;
import concord.study.internal.config.Binding;
import concord.study.internal.config.FileSource;
import concord.study.internal.config.PortAddress;
import concord.study.internal.folder.StudyFolder;
import concord.study.internal.plugin.PluginRegistry;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;

/** Plans for the capture module. */
public final class CapturePlans {
  private static final double MAX_OPEN_ENDED_SPEED = 100;

  private CapturePlans() {}

  public static LivePlan recording(RecordingRequest request, StudyFolder study) throws IOException {
    Optional<Protocol> protocol =
        request.protocol().isPresent()
            ? Optional.of(Protocol.named(request.protocol().get(), study.folder()))
            : Optional.empty();
    return new LivePlan(
        request.subject(),
        request.devices(),
        request.duration(),
        protocol,
        request.rehearsal().map(rehearsal -> simulating(rehearsal, request, study)));
  }

  public static ImportPlan importing(ImportRequest request) {
    if (request.files().isEmpty()) {
      throw new InvalidRequestException("file", "is needed for at least one device.");
    }
    return new ImportPlan(request.subject(), request.files(), request.date(), request.start());
  }

  public static FilePairPlan filePair(FileComparisonRequest request, ZoneId zone) {
    return new FilePairPlan(
        side(request.test(), request.comparison().test()),
        side(request.reference(), request.comparison().reference()),
        flatten(request.settings()),
        request.channel(),
        zone,
        request.date(),
        request.start(),
        request.keptStudy().isPresent());
  }

  public static ReprocessPlan reprocessing(ReprocessRequest request) {
    return new ReprocessPlan(
        request.recordings(),
        request.subjects(),
        request.devices(),
        request.fromRun().map(OptionalInt::of).orElseGet(OptionalInt::empty),
        flatten(request.settings()),
        request.unset(),
        currentFolder(),
        Optional.empty(),
        request.reason());
  }

  public static Binding binding(DriverSettings settings, PluginRegistry plugins) {
    return Binding.of(
        plugins.driver(settings.driver()), flatten(settings.settings()), currentFolder());
  }

  /** A relative path leads from {@code base}. */
  public static PortAddress port(String text, Path base) {
    try {
      return PortAddress.parse(text, base);
    } catch (IllegalArgumentException malformed) {
      throw new InvalidRequestException("port", malformed.getMessage() + ".");
    }
  }

  private static FilePairPlan.Side side(DeviceFile file, String channel) {
    return new FilePairPlan.Side(
        file.path(),
        file.driver(),
        flatten(file.settings()),
        Optional.of(channel).filter(name -> !name.isEmpty()));
  }

  private static LivePlan.Simulating simulating(
      Rehearsal rehearsal, RecordingRequest request, StudyFolder study) {
    if (rehearsal.speed() > MAX_OPEN_ENDED_SPEED
        && request.duration().isEmpty()
        && request.protocol().isEmpty()) {
      throw new InvalidRequestException(
          "speed",
          "above 100 needs a duration or a protocol, or the recording would fill the disk.");
    }
    Instant start = rehearsal.start().orElseGet(() -> study.now().truncatedTo(ChronoUnit.SECONDS));
    return new LivePlan.Simulating(
        rehearsal.seed().orElse((long) request.subject().hashCode()),
        start.atZone(study.config().zone()),
        rehearsal.speed(),
        rehearsal.operator());
  }

  /** A table, list or quoted text means what it would in study.toml. */
  public static Map<String, String> flatten(Map<String, String> settings) {
    Map<String, String> flat = new LinkedHashMap<>();
    settings.forEach(
        (key, value) -> {
          if (value.matches("(?s)\\s*(\\{.*}|\\[.*]|\".*\")\\s*")) {
            flat.putAll(
                TomlSection.parse("The setting " + key, key + " = " + value).flatten(List.of()));
          } else {
            flat.put(key, value);
          }
        });
    return flat;
  }

  public static FileSource currentFolder() {
    return FileSource.under(Path.of(""));
  }
}

package concord.capture.internal.reprocessing;

import static java.util.stream.Collectors.toSet;

import concord.api.Setting;
import concord.capture.internal.decoding.FileDecoding;
import concord.capture.internal.decoding.JournalReplay;
import concord.capture.internal.importing.ImportTiming;
import concord.common.internal.io.Disk;
import concord.common.internal.io.ProcessLock;
import concord.common.internal.io.Sha256;
import concord.common.internal.message.Notices;
import concord.common.internal.message.Progress;
import concord.common.internal.message.RefusedException;
import concord.common.internal.message.Spelling;
import concord.study.internal.config.Binding;
import concord.study.internal.config.Device;
import concord.study.internal.event.LedgerEvent;
import concord.study.internal.event.Manifest;
import concord.study.internal.event.RunSummary;
import concord.study.internal.folder.KeptFiles;
import concord.study.internal.folder.StudyFolder;
import concord.study.internal.journal.Adjustment;
import concord.study.internal.journal.Processing;
import concord.study.internal.plugin.InstalledDriver;
import concord.study.internal.plugin.PluginRegistry;
import concord.study.internal.state.Recording;
import concord.study.internal.state.Run;
import concord.study.internal.state.StudyState;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Derives recordings again from their raw journals. The new runs enter the study together or not at
 * all.
 */
public final class Reprocessor {
  /**
   * The site that made a merged recording may go on reprocessing it, and its runs must not clash
   * with ours.
   */
  private static final int RUNS_LEFT_TO_THE_SITE = 100;

  private final StudyFolder study;
  private final PluginRegistry plugins;
  private final Notices notices;

  /**
   * What became of one device in one recording.
   *
   * @param after empty if the run would have been the same, and so was not made
   */
  public record Outcome(
      Manifest manifest, String device, Optional<RunSummary> before, Optional<RunSummary> after) {}

  private record Job(Recording recording, String device, Binding binding) {}

  public Reprocessor(StudyFolder study, PluginRegistry plugins, Notices notices) {
    this.study = study;
    this.plugins = plugins;
    this.notices = notices;
  }

  public List<Outcome> reprocess(ReprocessPlan request) throws IOException {
    study.checkMayCorrect(request.reason());
    try (ProcessLock lock =
        ProcessLock.await(study.workFile("reprocess.lock"), "reprocessing", notices)) {
      List<Outcome> outcomes = new ArrayList<>();
      List<Job> jobs = jobs(request, study.state());
      Progress progress = new Progress("Reprocessing", jobs.size(), notices);
      try {
        for (Job job : jobs) {
          outcomes.add(run(job, request.keepsAdjustment()));
          progress.step();
        }
        List<LedgerEvent.Rerun> reruns =
            outcomes.stream()
                .flatMap(
                    outcome ->
                        outcome.after().stream()
                            .map(run -> new LedgerEvent.Rerun(outcome.manifest().id(), run)))
                .toList();
        study.append(
            state ->
                reruns.isEmpty()
                    ? List.of()
                    : List.of(new LedgerEvent.Reprocessed(reruns, request.reason().orElse(null))));
      } finally {
        removeUnsealed(jobs);
      }
      return outcomes;
    }
  }

  private List<Job> jobs(ReprocessPlan request, StudyState state) {
    request.subjects().forEach(state::subject);
    List<String> ids = request.recordings().stream().map(id -> state.recording(id).id()).toList();
    List<Recording> recordings =
        state.recordings().stream()
            .filter(
                recording ->
                    recording.end().isPresent()
                        && isChosen(ids, recording.id())
                        && isChosen(request.subjects(), recording.manifest().subject()))
            .toList();
    List<String> recorded =
        recordings.stream()
            .flatMap(recording -> recording.manifest().deviceNames().stream())
            .distinct()
            .toList();
    if (recorded.isEmpty()) {
      throw new RefusedException(
          "There is no finished recording to reprocess. 'concord status' lists the recordings.");
    }
    for (String device : request.devices()) {
      if (!recorded.contains(device)) {
        throw new RefusedException(
            "None of those recordings has a device '%s'. %s"
                .formatted(device, Spelling.advice(device, recorded)));
      }
    }
    List<Device> described =
        request.followsStudyToml() ? study.config().devices(plugins) : List.of();
    warnOfChangedZones(recordings, described);
    List<Job> jobs = new ArrayList<>();
    for (Recording recording : recordings) {
      for (String device : recording.manifest().deviceNames()) {
        if (recording.manifest().sourceOf(device).address().equals(Manifest.Source.TYPED)) {
          // They may bear an analyser's name, but no setting of its driver concerns them.
          continue;
        }
        if (isChosen(request.devices(), device) && !recording.hasRawBytes(device)) {
          notices.warn(
              "The raw bytes of %s in %s have been erased, so it cannot be derived again."
                  .formatted(device, recording.id()));
        } else if (isChosen(request.devices(), device)) {
          (request.followsStudyToml()
                  ? asDescribed(device, described)
                  : changed(request, recording, device))
              .ifPresent(binding -> jobs.add(new Job(recording, device, binding)));
        }
      }
    }
    if (recordings.stream()
        .noneMatch(
            recording ->
                recording.manifest().deviceNames().stream()
                    .anyMatch(
                        device ->
                            isChosen(request.devices(), device)
                                && recording.hasRawBytes(device)))) {
      throw new RefusedException("No raw bytes are left to derive those values from.");
    }
    if (jobs.isEmpty()) {
      throw new RefusedException(
          request.followsStudyToml()
              ? "study.toml describes none of those devices. Add them there, or give settings with --set."
              : "No device of those recordings has all of those settings. Name one with --device to see which it has.");
    }
    return jobs;
  }

  private void warnOfChangedZones(List<Recording> recordings, List<Device> described) {
    for (Device device : described) {
      recordings.stream()
          .map(Recording::manifest)
          .filter(manifest -> manifest.deviceNames().contains(device.name()))
          .map(manifest -> manifest.setup(device.name()).zone())
          .filter(zone -> !zone.normalized().equals(device.zone().normalized()))
          .distinct()
          .forEach(
              zone ->
                  notices.warn(
                      "%s was recorded with the timezone %s, which reprocessing does not change. If its times are wrong, move them with 'concord align --offset'."
                          .formatted(device.name(), zone)));
    }
  }

  private Optional<Binding> asDescribed(String name, List<Device> described) {
    return described.stream()
        .filter(device -> device.name().equals(name))
        .findFirst()
        .map(device -> device.requireBinding(plugins));
  }

  /** With no device named, changes go to those devices whose driver has the settings. */
  private Optional<Binding> changed(ReprocessPlan request, Recording recording, String device) {
    Manifest.Setup setup = recording.manifest().setup(device);
    Optional<Processing> basis = basis(request, recording, device);
    InstalledDriver driver = plugins.driver(basis.map(Processing::driver).orElse(setup.driver()));
    Set<String> touched =
        Stream.concat(request.set().keySet().stream(), request.unset().stream())
            .map(Reprocessor::settingOf)
            .collect(toSet());
    List<String> known = driver.declaration().settings().stream().map(Setting::key).toList();
    if (request.devices().isEmpty() && !known.containsAll(touched)) {
      return Optional.empty();
    }
    Map<String, String> settings =
        new TreeMap<>(basis.map(Processing::settings).orElse(setup.settings()));
    for (String key : request.unset()) {
      if (!known.contains(settingOf(key))) {
        throw new RefusedException(
            "The driver %s has no setting '%s'. %s"
                .formatted(driver.id(), key, Spelling.advice(key, known)));
      }
      settings.keySet().removeIf(name -> name.equals(key) || settingOf(name).equals(key));
    }
    settings.putAll(request.set());
    Map<String, String> kept = new HashMap<>(basis.map(Processing::files).orElse(setup.files()));
    kept.keySet().removeAll(touched);
    return Optional.of(
        Binding.of(
                driver,
                settings,
                new KeptFiles(study.folderOf(recording.manifest())).source(kept, request.files()))
            .adjusted(
                request
                    .adjustment()
                    .or(
                        () ->
                            basis
                                .filter(how -> request.keepsAdjustment())
                                .map(Processing::adjustment))));
  }

  private static Optional<Processing> basis(
      ReprocessPlan request, Recording recording, String device) {
    if (request.fromRun().isEmpty()) {
      return recording.currentRun(device).map(run -> run.summary().processing());
    }
    int number = request.fromRun().getAsInt();
    return Optional.of(
        recording.runs().stream()
            .map(run -> run.summary().processing())
            .filter(how -> how.device().equals(device) && how.number() == number)
            .findFirst()
            .orElseThrow(
                () ->
                    new RefusedException(
                        "%s has no run %d in the recording %s. 'concord status' shows the runs; --device and --recording narrow the choice."
                            .formatted(device, number, recording.id()))));
  }

  private Outcome run(Job job, boolean namesAdjustment) throws IOException {
    Manifest manifest = job.recording().manifest();
    Optional<RunSummary> before = job.recording().currentRun(job.device()).map(Run::summary);
    Optional<Adjustment> earlier = before.map(run -> run.processing().adjustment());
    if (before.filter(run -> isSame(run, job.binding())).isPresent()
        && (!namesAdjustment || earlier.equals(job.binding().adjustment()))) {
      return new Outcome(manifest, job.device(), before, Optional.empty());
    }
    if (earlier.isPresent() && !namesAdjustment) {
      notices.warn(
          "%s (%s) loses its adjustment, which rested on the earlier values. 'concord adjust' makes it again."
              .formatted(manifest.id(), job.device()));
    }
    Path folder = study.folderOf(manifest);
    Manifest.Source source = manifest.sourceOf(job.device());
    if (!job.recording()
        .journal(job.device())
        .orElseThrow()
        .sha256()
        .equals(Sha256.of(folder.resolve(source.journalName())))) {
      throw new RefusedException(
          folder.resolve(source.journalName())
              + " has changed since it was recorded. Restore it from a backup.");
    }
    RunSummary after =
        new JournalReplay(folder, manifest, notices)
            .run(job.device(), nextNumber(job.recording(), job.device()), job.binding());
    if (manifest.origin() == Manifest.Origin.IMPORT) {
      ImportTiming.check(manifest, folder, after);
    } else if (after.tally().samples() == 0
        && before.filter(run -> run.tally().samples() > 0).isPresent()) {
      throw new RefusedException(
          FileDecoding.noValues(
              after.tally(), manifest.id() + " (" + job.device() + ")", job.binding()));
    }
    Disk.syncFolder(folder);
    return new Outcome(manifest, job.device(), before, Optional.of(after));
  }

  private static boolean isSame(RunSummary run, Binding binding) {
    Processing how = run.processing();
    return run.tally().failures() == 0
        && how.driver().equals(binding.driver().id())
        && how.plugin().equals(binding.driver().plugin())
        && how.settings().equals(binding.settings().asText())
        && how.files().equals(binding.fileHashes());
  }

  private void removeUnsealed(List<Job> jobs) throws IOException {
    StudyState state = study.state();
    for (Job job : jobs) {
      int next = nextNumber(state.recording(job.recording().id()), job.device());
      Files.deleteIfExists(
          study
              .folderOf(job.recording().manifest())
              .resolve(Processing.fileName(job.device(), next)));
    }
  }

  private static int nextNumber(Recording recording, String device) {
    int last =
        recording.runs().stream()
            .filter(run -> run.device().equals(device))
            .mapToInt(run -> run.summary().processing().number())
            .max()
            .orElse(0);
    return 1 + Math.max(last, recording.custody().site().isPresent() ? RUNS_LEFT_TO_THE_SITE : 0);
  }

  private static boolean isChosen(List<String> chosen, String name) {
    return chosen.isEmpty() || chosen.contains(name);
  }

  private static String settingOf(String dottedKey) {
    return dottedKey.replaceFirst("\\..*", "");
  }
}

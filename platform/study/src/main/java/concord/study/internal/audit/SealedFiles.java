package concord.study.internal.audit;

import static java.util.Objects.requireNonNull;

import concord.common.internal.io.Disk;
import concord.common.internal.io.Sha256;
import concord.common.internal.message.RefusedException;
import concord.study.internal.state.Erasure;
import concord.study.internal.state.Recording;
import concord.study.internal.state.Run;
import concord.study.internal.state.StudyState;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** The files of a finished recording for which the ledger vouches. */
public final class SealedFiles {
  private static final Pattern PLAIN_NAME = Pattern.compile("(files/)?[A-Za-z0-9][A-Za-z0-9._-]*");

  private SealedFiles() {}

  /** The SHA-256 of each that has not been erased, by its name in the recording's folder. */
  public static SortedMap<String, String> of(Recording recording) {
    SortedMap<String, String> hashes = new TreeMap<>();
    recording
        .end()
        .ifPresent(
            end -> end.journals().forEach(journal -> hashes.put(journal.file(), journal.sha256())));
    for (Run run : recording.runs()) {
      hashes.put(run.summary().processing().fileName(), run.summary().sha256());
      run.summary()
          .processing()
          .files()
          .values()
          .forEach(hash -> hashes.put("files/" + hash, hash));
    }
    Optional.ofNullable(recording.manifest().protocol())
        .ifPresent(used -> hashes.put("files/" + used.sha256(), used.sha256()));
    hashes.keySet().removeIf(recording.erasure()::covers);
    hashes.keySet().stream()
        .filter(name -> !PLAIN_NAME.matcher(name).matches())
        .findAny()
        .ifPresent(
            name -> {
              throw new RefusedException(
                  "The ledger names a file '" + name + "' that would lie outside its recording.");
            });
    return hashes;
  }

  /** The files of a recording that the ledger says are erased, and that are still there. */
  public static List<Path> leftOver(Path study, Recording recording) throws IOException {
    Path folder = study.resolve("recordings").resolve(recording.id());
    return recording.erasure().equals(Erasure.NONE) || !Files.isDirectory(folder)
        ? List.of()
        : Disk.list(folder).stream()
            .filter(file -> recording.erasure().covers(String.valueOf(file.getFileName())))
            .toList();
  }

  /** Removes those of all recordings. */
  public static void removeErased(Path study, StudyState state) throws IOException {
    for (Recording recording : state.recordings()) {
      for (Path file : leftOver(study, recording)) {
        Disk.deleteTree(file);
        Disk.syncFolder(requireNonNull(file.getParent()));
      }
    }
  }

  /** A sentence for each that is missing or changed. */
  public static List<String> faults(Path study, Recording recording) throws IOException {
    Path folder = study.resolve("recordings").resolve(recording.id());
    List<String> faults = new ArrayList<>();
    for (Map.Entry<String, String> sealed : of(recording).entrySet()) {
      Path file = folder.resolve(sealed.getKey());
      if (!Files.isRegularFile(file)) {
        faults.add(study.relativize(file) + " is missing.");
      } else if (!Sha256.of(file).equals(sealed.getValue())) {
        faults.add(study.relativize(file) + " has changed since it was recorded.");
      }
    }
    return faults;
  }
}

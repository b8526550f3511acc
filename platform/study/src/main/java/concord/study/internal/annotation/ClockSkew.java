package concord.study.internal.annotation;

import concord.common.internal.io.Disk;
import concord.study.internal.event.Manifest;
import concord.study.internal.folder.StudyFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/**
 * How far the computer's clock has run ahead of a live recording's own, as when it was set or the
 * computer slept. The recorder publishes it, so that other commands can tell the recording's time.
 */
public final class ClockSkew {
  private static final Duration WORTH_TELLING = Duration.ofSeconds(2);

  private final StudyFolder study;
  private final Manifest manifest;
  private Duration published = Duration.ZERO;

  public ClockSkew(StudyFolder study, Manifest manifest) {
    this.study = study;
    this.manifest = manifest;
  }

  /** This moment, by the recording's clock. */
  public Instant now() throws IOException {
    return Files.exists(file())
        ? study.now().minus(Duration.parse(Files.readString(file())))
        : study.now();
  }

  /** For the recorder. Gives the skew if it has changed. */
  public Optional<Duration> update(Duration elapsed) throws IOException {
    Duration skew = Duration.between(manifest.start().plus(elapsed), study.now());
    if (skew.minus(published).abs().compareTo(WORTH_TELLING) < 0) {
      return Optional.empty();
    }
    published = skew;
    Disk.replace(file(), skew.toString());
    return Optional.of(skew);
  }

  private Path file() {
    return study.workFile(manifest.id() + ".skew");
  }
}

package concord.console.internal.http;

import concord.client.Concord;
import concord.client.Study;
import concord.client.common.ConcordException;
import concord.client.common.Listener;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * The study that the console shows. A console that was started without one has a first page, from
 * which studies are opened and closed.
 */
public final class CurrentStudy {
  private final Optional<Path> studiesFolder;
  private final Listener terminal;
  private volatile Optional<Study> study = Optional.empty();

  private CurrentStudy(Optional<Path> studiesFolder, Listener terminal) {
    this.studiesFolder = studiesFolder;
    this.terminal = terminal;
  }

  /** A study of its own, so that closing the console leaves the caller's open. */
  public static CurrentStudy of(Study study, Listener terminal) {
    CurrentStudy current = new CurrentStudy(Optional.empty(), terminal);
    current.study = Optional.of(study.withListener(terminal));
    return current;
  }

  /** None yet. New studies go into this folder. */
  public static CurrentStudy noneIn(Path folder, Listener terminal) {
    return new CurrentStudy(Optional.of(folder.toAbsolutePath().normalize()), terminal);
  }

  public Optional<Study> get() {
    return study;
  }

  /** Present if the console has a first page. */
  public Optional<Path> studiesFolder() {
    return studiesFolder;
  }

  public synchronized void open(Supplier<Study> opener) {
    if (study.isPresent()) {
      throw new ConcordException("A study is already open. Close it first.");
    }
    study = Optional.of(opener.get().withListener(terminal));
    indexInBackground();
  }

  /** Seals any recording that is running. */
  public synchronized void close() {
    study.ifPresent(Study::close);
    study = Optional.empty();
  }

  /** So that the first page that needs the index does not wait for it. */
  public void indexInBackground() {
    study.ifPresent(
        open -> {
          Thread indexing = new Thread(open::updateIndex, "indexing");
          indexing.setDaemon(true);
          indexing.start();
        });
  }

  public ConcordException explain(Throwable failure) {
    return study.map(open -> open.explain(failure)).orElseGet(() -> Concord.explain(failure));
  }
}

package concord.console.internal.http;

import static java.util.stream.Collectors.toSet;

import concord.client.Study;
import concord.client.common.PermissionException;
import concord.client.people.SubjectInfo;
import io.javalin.http.Context;
import io.javalin.http.GoneResponse;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Files that a browser must fetch by a plain link, which can carry no key. The link is a secret
 * that dies with its session, at any withdrawal, or in an hour.
 */
public final class Downloads implements Closeable {
  private static final Duration LIFE = Duration.ofHours(1);

  /**
   * The sandbox keeps a report apart from the console. Its own policy admits only its one script,
   * by hash.
   */
  private static final String REPORT_POLICY =
      "sandbox allow-modals allow-scripts allow-downloads; default-src 'none'; style-src 'unsafe-inline'; img-src data:; script-src 'unsafe-inline'; frame-ancestors 'none'";

  private static final String FIGURE_POLICY =
      "sandbox; default-src 'none'; style-src 'unsafe-inline'; img-src data:";

  private final Sessions sessions;
  private final Path root = Files.createTempDirectory("concord-downloads-");
  private final Map<String, Ticket> tickets = new ConcurrentHashMap<>();
  private final Set<Batch> batches = ConcurrentHashMap.newKeySet();

  /** Where to fetch a file. */
  public record Link(String url, String name, List<String> warnings) {}

  /** Writes a file, and may use its folder as it likes. */
  public interface Maker {
    void write(Path file) throws IOException;
  }

  private record Ticket(Batch batch, Path file) {}

  /** The files that one request makes. They are written into its folder, and run out together. */
  public final class Batch {
    private final Path folder;
    private final Sessions.Session session;
    private final Optional<Study> study;
    private final Set<String> withdrawn;
    private final long madeNanos = System.nanoTime();

    private Batch(Call call) throws IOException {
      session = call.session().orElseThrow();
      study = call.openStudy();
      withdrawn = withdrawnIn(study);
      folder = Files.createTempDirectory(root, "");
    }

    public Path folder() {
      return folder;
    }

    public Link link(Path file, List<String> warnings) {
      String secret = Tokens.create();
      tickets.put(Tokens.hash(secret), new Ticket(this, file));
      return new Link("/downloads/" + secret, String.valueOf(file.getFileName()), warnings);
    }

    private boolean isOld() {
      return System.nanoTime() - madeNanos > LIFE.toNanos();
    }
  }

  public Downloads(Sessions sessions) throws IOException {
    this.sessions = sessions;
  }

  /** Answers with a link to one file. */
  public void offer(Call call, String name, Maker maker) throws IOException {
    Batch batch = begin(call);
    maker.write(batch.folder().resolve(name));
    call.reply(batch.link(batch.folder().resolve(name), call.warnings()));
  }

  /** Old files go whenever new ones are made. */
  public Batch begin(Call call) throws IOException {
    discard(Batch::isOld);
    Batch batch = new Batch(call);
    batches.add(batch);
    return batch;
  }

  /** After an erasure, no file that was made before it may stay. */
  public void discardAll() throws IOException {
    discard(batch -> true);
  }

  private void discard(Predicate<Batch> which) throws IOException {
    for (Batch batch : List.copyOf(batches)) {
      if (which.test(batch) && batches.remove(batch)) {
        tickets.values().removeIf(ticket -> ticket.batch().equals(batch));
        deleteTree(batch.folder());
      }
    }
  }

  public void serve(Context http) throws IOException {
    Ticket ticket = tickets.get(Tokens.hash(http.pathParam("ticket")));
    if (ticket == null || ticket.batch().isOld() || !sessions.isAlive(ticket.batch().session)) {
      throw new PermissionException(
          "That link has expired. Make the file again in the console.", true);
    }
    if (!ticket.batch().withdrawn.containsAll(withdrawnIn(ticket.batch().study))) {
      discard(ticket.batch()::equals);
      throw new GoneResponse(
          "A subject has withdrawn or been erased since that file was made. Make it again in the console.");
    }
    String name = String.valueOf(ticket.file().getFileName());
    if (name.endsWith(".html")) {
      http.contentType("text/html; charset=utf-8").header("Content-Security-Policy", REPORT_POLICY);
    } else if (name.endsWith(".svg")) {
      http.contentType("image/svg+xml").header("Content-Security-Policy", FIGURE_POLICY);
    } else {
      http.contentType("application/octet-stream")
          .header("Content-Disposition", "attachment; filename=\"" + name + "\"");
    }
    http.result(Files.newInputStream(ticket.file()));
  }

  /** The codes of those who have withdrawn, and the ids of erased recordings. */
  private static Set<String> withdrawnIn(Optional<Study> open) {
    return open.stream()
        .flatMap(
            study ->
                Stream.concat(
                    study.subjects().list().stream()
                        .filter(SubjectInfo::withdrawn)
                        .map(SubjectInfo::code),
                    study.retention().erasedRecordings().stream()))
        .collect(toSet());
  }

  @Override
  public void close() throws IOException {
    deleteTree(root);
  }

  /** Links are not followed. */
  public static void deleteTree(Path folder) throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      for (Path path : all.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(path);
      }
    }
  }
}

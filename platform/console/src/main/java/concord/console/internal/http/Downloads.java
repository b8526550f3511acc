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
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/**
 * Files that a browser must fetch by a plain link, which can carry no key. The link is a secret
 * that dies with its session, at any withdrawal, or in ten minutes.
 */
public final class Downloads implements Closeable {
  private static final Duration LIFE = Duration.ofMinutes(10);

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

  /** Where to fetch a file. */
  record Link(String url, String name, List<String> warnings) {}

  /** Writes a file, and may use its folder as it likes. */
  public interface Maker {
    void write(Path file) throws IOException;
  }

  /** Writes files into a folder, and gives them. */
  public interface FolderMaker {
    List<Path> write(Path folder) throws IOException;
  }

  private record Ticket(
      Path folder, String name, Sessions.Session session, Set<String> withdrawn, long madeNanos) {
    boolean isOld() {
      return System.nanoTime() - madeNanos > LIFE.toNanos();
    }
  }

  public Downloads(Sessions sessions) throws IOException {
    this.sessions = sessions;
  }

  /** Answers with a link to one file. */
  public void offer(Call call, String name, Maker maker) throws IOException {
    Set<String> withdrawn = withdrawnIn(call.study());
    Path folder = newFolder();
    maker.write(folder.resolve(name));
    call.reply(link(call, folder, name, withdrawn));
  }

  /** Answers with a link to each file that the maker writes into an empty folder. */
  public void offerEach(Call call, FolderMaker maker) throws IOException {
    Set<String> withdrawn = withdrawnIn(call.study());
    Path made = newFolder();
    List<Link> links = new ArrayList<>();
    try {
      for (Path file : maker.write(made)) {
        String name = String.valueOf(file.getFileName());
        Path folder = newFolder();
        Files.move(file, folder.resolve(name));
        links.add(link(call, folder, name, withdrawn));
      }
    } finally {
      deleteTree(made);
    }
    call.reply(links);
  }

  /** Old files go whenever a new one is made. */
  private Path newFolder() throws IOException {
    for (Map.Entry<String, Ticket> old : Map.copyOf(tickets).entrySet()) {
      if (old.getValue().isOld() && tickets.remove(old.getKey()) != null) {
        deleteTree(old.getValue().folder());
      }
    }
    return Files.createTempDirectory(root, "");
  }

  private Link link(Call call, Path folder, String name, Set<String> withdrawn) {
    String secret = Tokens.create();
    tickets.put(
        Tokens.hash(secret),
        new Ticket(folder, name, call.session().orElseThrow(), withdrawn, System.nanoTime()));
    return new Link("/downloads/" + secret, name, call.warnings());
  }

  public void serve(Context http) throws IOException {
    Ticket ticket = tickets.get(Tokens.hash(http.pathParam("ticket")));
    if (ticket == null || ticket.isOld() || !sessions.isAlive(ticket.session())) {
      throw new PermissionException(
          "That link has run out. Make the file again in the console.", true);
    }
    if (!ticket.withdrawn().containsAll(withdrawnIn(ticket.session().study()))) {
      tickets.values().remove(ticket);
      deleteTree(ticket.folder());
      throw new GoneResponse(
          "A subject has withdrawn or been erased since that file was made. Make it again in the console.");
    }
    if (ticket.name().endsWith(".html")) {
      http.contentType("text/html; charset=utf-8").header("Content-Security-Policy", REPORT_POLICY);
    } else if (ticket.name().endsWith(".svg")) {
      http.contentType("image/svg+xml").header("Content-Security-Policy", FIGURE_POLICY);
    } else {
      http.contentType("application/octet-stream")
          .header("Content-Disposition", "attachment; filename=\"" + ticket.name() + "\"");
    }
    http.result(Files.newInputStream(ticket.folder().resolve(ticket.name())));
  }

  /** The codes of those who have withdrawn, and the ids of erased recordings. */
  private static Set<String> withdrawnIn(Study study) {
    return Stream.concat(
            study.subjects().list().stream().filter(SubjectInfo::withdrawn).map(SubjectInfo::code),
            study.retention().erasedRecordings().stream())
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

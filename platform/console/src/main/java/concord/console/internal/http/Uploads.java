package concord.console.internal.http;

import concord.client.common.ConcordException;
import io.javalin.http.BadRequestResponse;
import io.javalin.http.ContentTooLargeResponse;
import io.javalin.http.Context;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;

/**
 * Files that browsers have sent, kept in a private folder until they are used. A file is found by a
 * random id, and only by the log-in that sent it.
 */
public final class Uploads implements Closeable {
  public static final long MAX_FILE_BYTES = 500_000_000;
  private static final long MAX_HELD_BYTES = 4 * MAX_FILE_BYTES;
  private static final int MAX_FILES = 2000;
  private static final int MAX_NAME_LENGTH = 60;
  private static final Duration LIFE = Duration.ofHours(12);

  private final Path root = Files.createTempDirectory("concord-uploads-");
  private final Pattern folders =
      Pattern.compile(Pattern.quote(root.toString()) + "[/\\\\]\\d+[/\\\\]");
  private final Map<String, Upload> byId = new ConcurrentHashMap<>();

  private record Upload(Path file, long bytes, Sessions.Session owner, Instant received) {}

  public Uploads() throws IOException {}

  /**
   * Stores a request's body, and gives its id.
   *
   * @param beside an earlier upload whose folder it shares, as a WFDB header and its signals must
   */
  public String receive(Context http, Sessions.Session owner, String name, Optional<Path> beside)
      throws IOException {
    long bytes = http.req().getContentLengthLong();
    if (bytes < 0) {
      throw new BadRequestResponse("An upload must state its Content-Length.");
    } else if (bytes > MAX_FILE_BYTES) {
      throw new ContentTooLargeResponse(
          "A file may have up to 500 MB here. The command line takes larger ones.");
    }
    String id = Tokens.create();
    Path file = reserve(id, owner, safeName(name), beside, bytes);
    try (InputStream body = http.bodyInputStream()) {
      Files.copy(body, file);
    } catch (IOException cut) {
      discard(file);
      throw cut;
    }
    return id;
  }

  public Path file(Sessions.Session owner, String id) {
    Upload upload = byId.get(id);
    if (upload == null || !upload.owner().equals(owner)) {
      throw new ConcordException("That file is no longer here. Choose it again.");
    }
    return upload.file();
  }

  /** An empty folder among the uploads, which the caller removes. */
  public Path newFolder() throws IOException {
    return Files.createTempDirectory(root, "");
  }

  public void discard(Path file) throws IOException {
    byId.values().removeIf(upload -> upload.file().equals(file));
    Files.deleteIfExists(file);
  }

  /** A message that names uploads as their user knows them, and not by where they are kept. */
  public String withoutFolders(String message) {
    return folders.matcher(message).replaceAll("");
  }

  /**
   * Drivers go by a file's ending, and the ledger notes its name, so as much of it is kept as can
   * never lead out of a folder or name a device.
   */
  static String safeName(String given) {
    String plain =
        given.replaceFirst("(?s).*[/\\\\]", "").replaceAll("[^\\p{L}\\p{N} ._()+,-]", "_");
    String name =
        plain
            .substring(
                plain.offsetByCodePoints(
                    0, Math.max(0, plain.codePointCount(0, plain.length()) - MAX_NAME_LENGTH)))
            .replaceAll("^[. ]+|[. ]+$", "");
    return name.matches("(?i)(con|prn|aux|nul|com\\d|lpt\\d)? *(\\..*)?") ? "file-" + name : name;
  }

  @Override
  public void close() throws IOException {
    Downloads.deleteTree(root);
  }

  private synchronized Path reserve(
      String id, Sessions.Session owner, String name, Optional<Path> beside, long bytes)
      throws IOException {
    for (Upload old : List.copyOf(byId.values())) {
      if (old.received().plus(LIFE).isBefore(Instant.now())) {
        discard(old.file());
      }
    }
    if (byId.size() >= MAX_FILES
        || byId.values().stream().mapToLong(Upload::bytes).sum() + bytes > MAX_HELD_BYTES) {
      throw new ContentTooLargeResponse(
          "Up to 2 GB or 2,000 files can wait here. Store or remove the earlier ones first.");
    }
    Optional<Path> shared =
        beside.map(other -> other.resolveSibling(name)).filter(free -> !Files.exists(free));
    Path file = shared.isPresent() ? shared.get() : newFolder().resolve(name);
    byId.put(id, new Upload(file, bytes, owner, Instant.now()));
    return file;
  }
}

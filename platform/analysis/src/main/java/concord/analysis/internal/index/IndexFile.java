package concord.analysis.internal.index;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import concord.common.internal.io.Disk;
import concord.common.internal.io.Sha256;
import concord.common.internal.message.RefusedException;
import concord.study.internal.folder.StudyFolder;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Properties;
import java.util.zip.CRC32C;
import org.h2.Driver;
import org.h2.api.ErrorCode;

/**
 * The database file, and the stamp that says whether it can be trusted.
 *
 * <p>An index is opened only if it is the very file that Concord last closed here. One that was
 * copied, edited or left by a crash is rebuilt instead. That keeps results true to the journals,
 * and matters for safety too: an H2 file can hold Java code that runs when it is opened.
 */
final class IndexFile {
  private static final String SETTINGS =
      ";DATABASE_TO_LOWER=TRUE;NON_KEYWORDS=VALUE;TIME ZONE=UTC;DB_CLOSE_ON_EXIT=FALSE;MAX_COMPACT_TIME=0;LAZY_QUERY_EXECUTION=TRUE";

  /** Raise it when the same files should give other rows, as after a change to clock fitting. */
  private static final int DERIVATION = 2;

  private final Path file;
  private final Path stamp;
  private final String url;
  private final String schema;

  IndexFile(StudyFolder study) throws IOException {
    Path base = study.folder().toAbsolutePath().normalize().resolve("index");
    if (base.toString().contains(";")) {
      throw new RefusedException(
          "H2 cannot open a database under "
              + study.folder().toAbsolutePath()
              + ", because of the ';' in that path. Rename the folder.");
    }
    this.file = base.resolveSibling("index.mv.db");
    this.stamp = study.workFile("index.stamp");
    this.url = "jdbc:h2:file:" + base + SETTINGS;
    try (InputStream script = requireNonNull(IndexFile.class.getResourceAsStream("schema.sql"))) {
      this.schema = new String(script.readAllBytes(), UTF_8);
    }
  }

  /**
   * Opens the file for writing, empty if it could not be trusted. Until sealed, it is untrusted.
   */
  Sql open() throws IOException {
    boolean trusted =
        Files.exists(file)
            && Files.exists(stamp)
            && new String(Files.readAllBytes(stamp), UTF_8).startsWith(identity());
    if (trusted) {
      try {
        Sql sql = connect();
        Files.delete(stamp);
        return sql;
      } catch (SQLException fault) {
        if (fault.getErrorCode() == ErrorCode.DATABASE_ALREADY_OPEN_1) {
          throw new RefusedException(
              "Another program has " + file + " open. Close it there and try again.", fault);
        }
      }
    }
    discard();
    try {
      Sql sql = connect();
      sql.script(schema);
      return sql;
    } catch (SQLException fault) {
      throw Sql.refusal(fault);
    }
  }

  /** Vouches for the file as it now is, closed and complete. */
  void seal() throws IOException {
    Disk.replace(stamp, identity() + checksum());
  }

  boolean exists() {
    return Files.exists(file);
  }

  /**
   * Whether its bytes are not those that were sealed. A mere copy is untrusted too, but is not
   * altered.
   */
  boolean wasAltered() throws IOException {
    return Files.exists(stamp)
        && !new String(Files.readAllBytes(stamp), UTF_8).endsWith(checksum());
  }

  void discard() throws IOException {
    Files.deleteIfExists(stamp);
    Files.deleteIfExists(file);
  }

  private String checksum() throws IOException {
    CRC32C crc = new CRC32C();
    ByteBuffer buffer = ByteBuffer.allocateDirect(1 << 20);
    try (FileChannel bytes = FileChannel.open(file)) {
      while (bytes.read(buffer.clear()) > 0) {
        crc.update(buffer.flip());
      }
    }
    return "%08x\n".formatted(crc.getValue());
  }

  Connection openReadOnly() throws SQLException {
    return new Driver().connect(url + ";ACCESS_MODE_DATA=r", login("reader"));
  }

  private Sql connect() throws SQLException {
    Connection connection = new Driver().connect(url + ";TRACE_LEVEL_FILE=0", login("sa"));
    connection.setAutoCommit(false);
    return new Sql(connection);
  }

  private static Properties login(String user) {
    Properties login = new Properties();
    login.setProperty("user", user);
    login.setProperty("password", "");
    return login;
  }

  private String identity() throws IOException {
    BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
    // Whoever makes an archive can choose a file's other times, but not when its inode last
    // changed.
    boolean unix = file.getFileSystem().supportedFileAttributeViews().contains("unix");
    Object changed = unix ? Files.getAttribute(file, "unix:ctime") : attributes.creationTime();
    return "concord-index %d\n%s\n%s %s %s %s %d\n"
        .formatted(
            DERIVATION,
            Sha256.of(schema),
            file,
            attributes.fileKey(),
            changed,
            attributes.lastModifiedTime(),
            attributes.size());
  }
}

package concord.study.internal.archive;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import concord.common.internal.io.Disk;
import concord.common.internal.io.Json;
import concord.common.internal.message.Notices;
import concord.common.internal.message.Progress;
import concord.common.internal.message.RefusedException;
import concord.common.internal.text.Format;
import concord.study.internal.account.Secret;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Unpacks an archive that may have come from anyone. Its error messages continue a sentence that
 * names the archive.
 */
final class Unpacker {
  private static final int MAX_FILES = 200_000;
  private static final int MAX_LIST_BYTES = 32 << 20;

  /** A ledger is read into memory whole. */
  private static final long MAX_LEDGER_BYTES = 256 << 20;

  private static final Pattern SAFE_NAME =
      Pattern.compile("[A-Za-z0-9][\\w.-]{0,199}(/[A-Za-z0-9][\\w.-]{0,199}){0,3}");

  private final Path folder;
  private final long maxBytes;
  private final Notices notices;
  private @Nullable ArchiveContents contents;

  Unpacker(Path folder, long maxBytes, Notices notices) {
    this.folder = folder;
    this.maxBytes = maxBytes;
    this.notices = notices;
  }

  ArchiveContents unpack(Path archive, Supplier<Secret> passphrase) throws IOException {
    try (InputStream in = new BufferedInputStream(Files.newInputStream(archive))) {
      in.mark(1);
      int first = in.read();
      in.reset();
      // Every OpenPGP packet begins with its top bit set.
      if (first >= 0x80) {
        OpenPgp.decrypt(in, passphrase, this::unzip);
      } else {
        unzip(in);
      }
    } catch (ZipException
        | EOFException
        | JsonProcessingException
        | IllegalArgumentException damaged) {
      throw new RefusedException("it is damaged or incomplete. Copy it again.", damaged);
    }
    return requireNonNull(contents);
  }

  private void unzip(InputStream in) throws IOException {
    ZipInputStream zip = new ZipInputStream(in);
    ArchiveContents listed = list(zip);
    Map<String, Long> awaited = new HashMap<>(listed.files());
    Progress progress = new Progress("Unpacking", awaited.size(), notices);
    for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
      if (!entry.isDirectory()) {
        Long size = awaited.remove(safe(entry.getName()));
        if (size == null) {
          throw new RefusedException("it holds '" + entry.getName() + "', which it does not list.");
        }
        copy(zip, entry.getName(), size);
        progress.step();
      }
    }
    if (!awaited.isEmpty()) {
      throw new RefusedException(
          "it lacks " + Collections.min(awaited.keySet()) + ". Copy it again.");
    }
    contents = listed;
  }

  private ArchiveContents list(ZipInputStream zip) throws IOException {
    ZipEntry first = zip.getNextEntry();
    if (first == null || !safe(first.getName()).equals(ArchiveContents.FILE_NAME)) {
      throw new RefusedException("it is not an archive that 'concord archive' wrote.");
    }
    JsonNode list = Json.STORED.readTree(zip.readNBytes(MAX_LIST_BYTES));
    if (list.path("format").asInt() > ArchiveContents.FORMAT) {
      throw RefusedException.newerFormat("it", list.path("format").asInt(), ArchiveContents.FORMAT);
    }
    ArchiveContents listed =
        Json.STORED
            .readerFor(ArchiveContents.class)
            .with(DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES)
            .readValue(list);
    listed.files().keySet().forEach(Unpacker::safe);
    double bytes = listed.files().values().stream().mapToDouble(size -> Math.max(0, size)).sum();
    if (listed.files().size() > MAX_FILES
        || bytes > maxBytes
        || listed.files().entrySet().stream()
            .anyMatch(
                file -> file.getKey().endsWith(".jsonl") && file.getValue() > MAX_LEDGER_BYTES)) {
      throw new RefusedException(
          "it would unpack to %s in %s. The limit is %s, which --limit raises, in %s, with a ledger of 256 MiB."
              .formatted(
                  Format.count((long) bytes, "byte"),
                  Format.count(listed.files().size(), "file"),
                  Format.count(maxBytes, "byte"),
                  Format.count(MAX_FILES, "file")));
    }
    if (bytes > Files.getFileStore(folder).getUsableSpace()) {
      throw new RefusedException(
          "it would unpack to "
              + Format.count((long) bytes, "byte")
              + ", for which the disk has no room.");
    }
    return listed;
  }

  private void copy(ZipInputStream zip, String name, long size) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(requireNonNull(file.getParent()));
    byte[] buffer = new byte[1 << 16];
    try (OutputStream out = Files.newOutputStream(file, StandardOpenOption.CREATE_NEW)) {
      long written = 0;
      for (int count = zip.read(buffer); count >= 0; count = zip.read(buffer)) {
        written += count;
        if (written > size) {
          throw new RefusedException(
              name + " unpacks past the size that the archive states for it.");
        }
        out.write(buffer, 0, count);
      }
    }
    Disk.sync(file);
  }

  private static String safe(String name) {
    if (!SAFE_NAME.matcher(name).matches()) {
      throw new RefusedException("the path '" + name + "' would lie outside its folder.");
    }
    return name;
  }
}

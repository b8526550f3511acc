package concord.study.internal.archive;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import concord.common.internal.message.RefusedException;
import concord.study.internal.account.Secret;
import concord.study.internal.event.Account;
import concord.study.internal.folder.TestStudies;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArchiverTest extends ArchiveFixture {
  @Test
  void anArchiveHoldsTheRecordButNoKeyOrLog() throws IOException {
    TestStudies.account(north, "pi", Account.Role.INVESTIGATOR);

    assertThat(unzipped(archive(north)).keySet())
        .containsExactlyInAnyOrder(
            "concord-archive.json",
            "study.toml",
            "ledger.jsonl",
            "ledger.head",
            "recordings/" + recording + "/rad8.journal",
            "recordings/" + recording + "/recording.json");
  }

  @Test
  void aDamagedRecordingIsNotArchivedAndNoFileIsReplaced() throws IOException {
    Path earlier = archive(north);
    assertThatThrownBy(
            () -> new Archiver(north, notices).archive(earlier, List.of(), Optional.empty()))
        .hasMessageContaining("is not replaced");

    Files.writeString(TestStudies.journal(north, recording), "x");
    assertThatThrownBy(() -> archive(north)).hasMessageContaining("Nothing was archived");
  }

  @Test
  void anEncryptedArchiveOpensOnlyWithItsPassphrase() throws IOException {
    Path file = newFile();
    new Archiver(north, notices)
        .archive(file, List.of(), Optional.of(TestStudies.passwordOf("the archive")));

    assertThat(file).content(ISO_8859_1).doesNotContain("ledger.jsonl");
    assertThatThrownBy(
            () ->
                new Merger(centre, notices)
                    .merge(file, () -> new Secret("not the passphrase"), 1 << 30))
        .hasMessageContaining("passphrase is wrong");
    assertThat(merge(centre, file).recordings()).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"../../escaped", "/escaped", "recordings/../../../escaped", "..\\escaped"})
  void aPathThatLeavesTheFolderIsRefused(String path) throws IOException {
    assertRefused(repacked(files -> files.put(path, new byte[1])), "outside its folder");
    assertThat(centre.folder().resolve("escaped")).doesNotExist();
  }

  @Test
  void anArchiveThatIsTooLargeOrLiesAboutItsSizeIsRefused() throws IOException {
    Path good = archive(north);

    assertThatThrownBy(() -> new Merger(centre, notices).merge(good, () -> new Secret(""), 1000))
        .hasMessageContainingAll("would unpack to", "The limit is 1,000 bytes");
    assertRefused(
        repacked(files -> files.put("study.toml", new byte[8 << 20])), "unpacks past the size");
  }

  @Test
  void aDamagedOrForeignFileIsRefused() throws IOException {
    assertRefused(
        repacked(files -> files.get("recordings/" + recording + "/rad8.journal")[20] ^= 1),
        "rad8.journal has changed since it was recorded");
    assertRefused(
        Files.write(newFile(), Arrays.copyOf(Files.readAllBytes(archive(north)), 1000)),
        "Copy it again");
    assertRefused(north.folder().resolve("study.toml"), "not an archive");
  }

  private void assertRefused(Path archive, String why) throws IOException {
    assertThatThrownBy(() -> merge(centre, archive))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining(why);
    assertThat(centre.state().subjects()).isEmpty();
    assertThat(centre.workFile("merging")).doesNotExist();
  }

  private Path repacked(Consumer<Map<String, byte[]>> change) throws IOException {
    Map<String, byte[]> files = unzipped(archive(north));
    change.accept(files);
    Path changed = newFile();
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(changed))) {
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        out.putNextEntry(new ZipEntry(file.getKey()));
        out.write(file.getValue());
      }
    }
    return changed;
  }

  private static Map<String, byte[]> unzipped(Path archive) throws IOException {
    Map<String, byte[]> files = new LinkedHashMap<>();
    try (ZipInputStream in = new ZipInputStream(Files.newInputStream(archive))) {
      for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
        files.put(entry.getName(), in.readAllBytes());
      }
    }
    return files;
  }
}

package concord.study.internal.journal;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JournalTest {
  private static final List<String> SENT = List.of("first", "second entry", "third");

  @TempDir Path folder;
  private Path file;
  private final List<Long> ends = new ArrayList<>();

  @BeforeEach
  void write() throws IOException {
    file = folder.resolve("device.journal");
    try (JournalWriter journal = new JournalWriter(file)) {
      ends.add(journal.size());
      for (String text : SENT) {
        journal.append(
            new JournalEntry(
                JournalEntry.Kind.RECEIVED, Duration.ofMillis(ends.size()), text.getBytes(UTF_8)));
        ends.add(journal.size());
      }
    }
  }

  @Test
  void isLaidOutAsDocumented() throws IOException {
    byte[] bytes = Files.readAllBytes(file);

    assertThat(new String(bytes, 0, 18, US_ASCII)).isEqualTo("concord-journal 1\n");
    assertThat(HexFormat.of().formatHex(bytes, 18, 40))
        .isEqualTo("c04e43d1" + "00000005" + "52" + "00000000000f4240" + "6669727374");
    assertThat(read()).isEqualTo(SENT);
  }

  @Test
  void damageToAnyByteCostsItsEntryOnly() throws IOException {
    byte[] whole = Files.readAllBytes(file);
    for (int entry = 0; entry < SENT.size(); entry++) {
      List<String> others = new ArrayList<>(SENT);
      others.remove(entry);
      for (long at = ends.get(entry); at < ends.get(entry + 1); at++) {
        byte[] damaged = whole.clone();
        damaged[(int) at] ^= 0x11;
        Files.write(file, damaged);

        assertThat(read()).as("with byte %d changed", at).isEqualTo(others);
      }
    }
  }

  @Test
  void aFileCutAnywhereGivesEveryWholeEntry() throws IOException {
    byte[] whole = Files.readAllBytes(file);
    for (int size = ends.get(0).intValue(); size < whole.length; size++) {
      Files.write(file, Arrays.copyOf(whole, size));
      long cut = size;

      assertThat(read())
          .isEqualTo(SENT.subList(0, (int) ends.stream().filter(end -> end <= cut).count() - 1));
    }
  }

  @Test
  void refusesANewerVersionByName() throws IOException {
    Files.writeString(file, "concord-journal 2\n");

    assertThatThrownBy(this::read)
        .hasMessageContainingAll("device.journal", "format version 2", "newer Concord");
  }

  private List<String> read() throws IOException {
    List<String> texts = new ArrayList<>();
    try (JournalReader journal = new JournalReader(file)) {
      for (Optional<JournalEntry> entry = journal.next();
          entry.isPresent();
          entry = journal.next()) {
        texts.add(new String(entry.get().bytes(), UTF_8));
      }
    }
    return texts;
  }
}

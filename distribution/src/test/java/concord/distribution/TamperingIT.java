package concord.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import concord.common.internal.io.Disk;
import concord.common.internal.io.Sha256;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Seeded changes to a signed recording, each of which {@code verify} must catch. */
class TamperingIT {
  private static final Pattern SEALED =
      Pattern.compile("(.*\"previous\":\")[0-9a-f]*(\".*),\"hash\":\"[0-9a-f]{64}\"}");

  @TempDir static Path original;

  @TempDir Path scratch;
  private Cli concord;
  private Path ledger;
  private List<String> lines;

  @BeforeAll
  static void aSignedRecording() throws IOException {
    Cli pi =
        new Cli(original.resolve("study"))
            .withStudy(Cli.TWO_TABLES + Cli.approval(LocalDate.now(ZoneOffset.UTC)))
            .withAccount("pi", "investigator")
            .as("pi");
    pi.ok("enroll", "S1", "--consent", "v1");
    pi.importMinute("S1", 1);
    pi.ok("exclude", "--to", "5s", "--reason", "38 °C \uFFFD");
    pi.ok("status");
    // Without the head file, only an entry that leaves a file of its own is missed at the end.
    pi.ok("sign", "--meaning", "approved");
  }

  @BeforeEach
  void aCopyOfIt() throws IOException {
    concord = new Cli(Folders.copy(original.resolve("study"), scratch.resolve("study")));
    ledger = concord.folder().resolve("ledger.jsonl");
    lines = Files.readAllLines(ledger);
  }

  @Test
  void anUntouchedCopyPassesAndHoldsItsHead() throws IOException {
    JsonNode verdict = concord.ok("verify", "--json").json();

    assertThat(verdict.get("signatures").asInt()).isEqualTo(1);
    assertThat(concord.ok("verify", "--head", verdict.get("head").asText()).out())
        .contains("Nothing up to there has changed");
  }

  @Test
  void anySingleChangedByteIsCaughtAndItsFileNamed() throws IOException {
    Random random = new Random(7);
    List<Path> files =
        Folders.files(concord.folder()).stream()
            .filter(file -> file.toString().matches(".*\\.(jsonl|journal|samples)"))
            .toList();
    assertThat(files).hasSize(4);
    for (Path file : files) {
      byte[] bytes = Files.readAllBytes(file);
      // Line ends and the bytes of wide characters are where a lenient reader would slip.
      IntStream awkward =
          IntStream.range(0, bytes.length)
              .filter(at -> file.equals(ledger) && (bytes[at] == '\n' || bytes[at] < 0));
      for (int at :
          IntStream.concat(
                  awkward,
                  IntStream.concat(
                      IntStream.of(0, bytes.length - 1), random.ints(25, 0, bytes.length)))
              .toArray()) {
        for (byte other :
            new byte[] {
              (byte) (bytes[at] + 1 + random.nextInt(255)),
              bytes[at] == '\n' ? (byte) '\r' : (byte) (bytes[at] + 1)
            }) {
          byte[] changed = bytes.clone();
          changed[at] = other;
          Files.write(file, changed);
          assertThat(damage()).as("byte %d", at).contains(file.getFileName().toString());
        }
      }
      Files.write(file, bytes);
    }
    concord.ok("verify");
  }

  @Test
  void aFoldersOwnAccountOfItsRecordingMustAgreeWithTheLedger() throws IOException {
    Path copy = Disk.list(concord.folder().resolve("recordings")).get(0).resolve("recording.json");
    Files.writeString(copy, Files.readString(copy).replace("\"S1\"", "\"S9\""));

    assertThat(damage()).contains("recording.json has changed since it was recorded");
  }

  @Test
  void removedReorderedAndCutOffEntriesAreCaughtEvenWithoutTheHeadFile() throws IOException {
    Files.delete(concord.folder().resolve("ledger.head"));
    for (int at = 0; at < lines.size(); at++) {
      List<String> removed = new ArrayList<>(lines);
      removed.remove(at);
      List<String> swapped = new ArrayList<>(lines);
      Collections.swap(swapped, at, (at + 1) % lines.size());
      for (List<String> changed :
          List.of(removed, swapped, lines.subList(0, at), rechained(removed), rechained(swapped))) {
        Files.write(ledger, changed);
        assertThat(damage()).as("entry %d", at + 1).contains("ledger");
      }
    }
  }

  @Test
  void anEntryThatIsChangedAndHashedAnewStillLacksItsUsersKey() throws IOException {
    Files.delete(concord.folder().resolve("ledger.head"));
    Files.write(
        ledger, rechained(lines.stream().map(line -> line.replace("38 °C", "no reason")).toList()));
    assertThat(damage()).contains("not signed with the key of pi");

    Files.write(
        ledger,
        rechained(
            lines.stream().map(line -> line.replaceFirst(",\"proof\":\"[^\"]*\"", "")).toList()));
    assertThat(damage()).contains("without the right to");
  }

  @Test
  void aLedgerCutShortStopsEveryCommandAndAKeptHeadShowsAWholeRollback() throws IOException {
    Path before = Folders.copy(concord.folder(), scratch.resolve("before"));
    concord.as("pi").ok("note", "inconvenient", "--deviation");
    String head = concord.ok("verify", "--json").json().get("head").asText();

    Files.write(ledger, lines);

    assertThat(concord.as("pi").refused("status")).contains("cut off");
    assertThat(new Cli(before).run("verify", "--head", head).out())
        .contains("DAMAGED", "No entry has the head");
  }

  @Test
  void anIndexThatAnotherProgramChangedIsNamedAndRebuilt() throws Exception {
    concord.as("pi").ok("status");
    try (Connection h2 =
            DriverManager.getConnection(
                "jdbc:h2:file:" + concord.folder().resolve("index") + ";DATABASE_TO_LOWER=TRUE",
                "sa",
                "");
        Statement statement = h2.createStatement()) {
      statement.execute("UPDATE device_values SET quality = 'invalid'");
    }

    assertThat(damage()).contains("index.mv.db");
    assertThat(concord.as("pi").sql("SELECT COUNT(*) FROM samples WHERE quality = 'good'"))
        .containsExactly("108");
    concord.ok("verify");
  }

  private String damage() {
    Cli.Result result = concord.run("verify");
    assertThat(result.status()).as(result.out()).isEqualTo(1);
    assertThat(result.out()).as(result.err()).contains("DAMAGED");
    return result.out();
  }

  /** As someone who knows the format would, though without anyone's key. */
  private static List<String> rechained(List<String> lines) {
    List<String> chain = new ArrayList<>();
    String previous = "";
    for (String line : lines) {
      Matcher parts =
          SEALED.matcher(line.replaceFirst("\"seq\":\\d+", "\"seq\":" + (chain.size() + 1)));
      assertThat(parts.matches()).isTrue();
      String text = parts.group(1) + previous + parts.group(2);
      previous = Sha256.of(text);
      chain.add(text + ",\"hash\":\"" + previous + "\"}");
    }
    return chain;
  }
}

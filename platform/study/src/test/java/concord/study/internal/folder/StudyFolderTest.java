package concord.study.internal.folder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import concord.study.internal.event.Consent;
import concord.study.internal.state.Subject;
import concord.study.internal.subject.SubjectService;
import concord.testing.internal.RecordedNotices;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StudyFolderTest {
  private final RecordedNotices notices = new RecordedNotices();
  @TempDir Path folder;
  private Path ledger;

  @BeforeEach
  void enrolTwo() throws IOException {
    StudyFolder.create(folder, "", Clock.systemUTC(), notices);
    enroll("S1");
    enroll("S2");
    ledger = folder.resolve("ledger.jsonl");
  }

  @Test
  void noticesAChangedOrRemovedLine() throws IOException {
    List<String> lines = Files.readAllLines(ledger);

    Files.write(ledger, List.of(lines.get(0), lines.get(1).replace("S1", "S9"), lines.get(2)));
    assertThatThrownBy(this::codes).hasMessageContainingAll("line 2", "does not match its hash");
    Files.write(ledger, List.of(lines.get(0), lines.get(2)));
    assertThatThrownBy(this::codes).hasMessageContainingAll("line 2", "does not follow");
  }

  @Test
  void setsATornLastLineAsideAndGoesOn() throws IOException {
    Files.writeString(ledger, "{\"format\":1,\"se", StandardOpenOption.APPEND);

    enroll("S3");

    assertThat(codes()).containsExactly("S1", "S2", "S3");
    assertThat(folder.resolve("ledger.jsonl.torn")).hasContent("{\"format\":1,\"se");
    assertThat(notices.messages()).anyMatch(message -> message.contains("only partly written"));
  }

  @Test
  void survivesAnEditorsLineEnds() throws IOException {
    Files.writeString(ledger, Files.readString(ledger).strip().replace("\n", "\r\n"));

    enroll("S3");

    assertThat(codes()).containsExactly("S1", "S2", "S3");
  }

  @Test
  void refusesANewerFormatByName() throws IOException {
    Files.writeString(ledger, "{\"format\":2,\"anything\":1}\n", StandardOpenOption.APPEND);

    assertThatThrownBy(this::codes).hasMessageContainingAll("ledger.jsonl", "format version 2");
  }

  @Test
  void refusesARepeatedOrUnsafeCode() {
    assertThatThrownBy(() -> enroll("s1")).hasMessageContaining("S1 is already enrolled");
    assertThatThrownBy(() -> enroll("../S3")).hasMessageContaining("cannot be a subject's code");
  }

  @Test
  void manyWritersKeepOneChain() throws Exception {
    ExecutorService pool = Executors.newFixedThreadPool(4);
    List<Callable<String>> enrolments =
        IntStream.range(0, 12)
            .<Callable<String>>mapToObj(number -> () -> enroll("P" + number))
            .toList();
    for (Future<String> enrolment : pool.invokeAll(enrolments)) {
      assertThat(codes()).contains(enrolment.get());
    }
    pool.shutdown();
  }

  private String enroll(String code) throws IOException {
    StudyFolder study = StudyFolder.open(folder, Clock.systemUTC(), notices);
    new SubjectService(study).enroll(code, Consent.signed("v1", study.today(), "test"), Map.of());
    return code;
  }

  private List<String> codes() throws IOException {
    return StudyFolder.open(folder, Clock.systemUTC(), notices).state().subjects().stream()
        .map(Subject::code)
        .toList();
  }
}

package concord.study.internal.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import concord.study.internal.event.Account;
import concord.study.internal.folder.StudyFolder;
import concord.study.internal.folder.TestStudies;
import concord.study.internal.state.AccessException;
import concord.testing.internal.RecordedNotices;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VerifierTest {
  @TempDir Path folder;
  private StudyFolder study;
  private String id;

  @BeforeEach
  void oneRecording() throws IOException {
    study = TestStudies.create(folder, "", "S1");
    id = TestStudies.record(study, "S1");
  }

  @Test
  void anUntouchedStudyIsIntactAndHoldsAnEarlierHead() throws IOException {
    String head = study.state().head();
    TestStudies.enroll(study, "S2");

    assertThat(verify(Optional.of(head)))
        .extracting(VerifierResult::intact, VerifierResult::entries, VerifierResult::files)
        .containsExactly(true, 5, 1);
    assertThat(verify(Optional.of("0".repeat(64))).damage())
        .singleElement()
        .asString()
        .contains("No entry has the head");
  }

  @Test
  void aChangedOrMissingJournalIsNamed() throws IOException {
    Files.writeString(TestStudies.journal(study, id), "x", StandardOpenOption.APPEND);
    assertThat(verify(Optional.empty()).damage())
        .singleElement()
        .asString()
        .endsWith("rad8.journal has changed since it was recorded.");

    Files.delete(TestStudies.journal(study, id));
    assertThat(verify(Optional.empty()).damage())
        .singleElement()
        .asString()
        .endsWith("rad8.journal is missing.");
  }

  @Test
  void aRecordingThatWasCutFromTheLedgerIsNoticed() throws IOException {
    Path ledger = folder.resolve("ledger.jsonl");
    Files.write(ledger, Files.readAllLines(ledger).subList(0, 2));
    Files.delete(folder.resolve("ledger.head"));

    assertThat(verify(Optional.empty()).damage())
        .singleElement()
        .asString()
        .endsWith("is a recording that the ledger does not have.");
  }

  @Test
  void aSignatureNeedsAnAccountAndIsSupersededByALaterChange() throws IOException {
    assertThatThrownBy(() -> new SignatureService(study).sign(id, "approved"))
        .isInstanceOf(AccessException.class);
    new SignatureService(TestStudies.account(study, "pi", Account.Role.INVESTIGATOR))
        .sign(id, "approved");
    assertThat(verify(Optional.empty()).remarks())
        .noneMatch(remark -> remark.contains("has been changed"));

    TestStudies.exclude(study, id, 10, "afterwards");

    assertThat(verify(Optional.empty()).remarks())
        .contains("The recording " + id + " has been changed since Test investigator signed it.");
  }

  private VerifierResult verify(Optional<String> head) throws IOException {
    return Verifier.of(
        folder, head, () -> study, (opened, notices) -> List.of(), new RecordedNotices());
  }
}

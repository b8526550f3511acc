package concord.study.internal.archive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import concord.study.internal.annotation.AnnotationService;
import concord.study.internal.clock.ClockCorrection;
import concord.study.internal.event.Account;
import concord.study.internal.event.Exclusion;
import concord.study.internal.folder.StudyFolder;
import concord.study.internal.folder.TestStudies;
import concord.study.internal.state.Subject;
import concord.study.internal.subject.SubjectService;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class MergerTest extends ArchiveFixture {
  @Test
  void mergingAgainAddsNothingButBringsBackALostFile() throws IOException {
    Path archive = archive(north);
    assertThat(merge(centre, archive)).isEqualTo(new Merger.Result("north", true, 2, 1));
    Files.delete(TestStudies.journal(centre, recording));

    assertThat(merge(centre, archive)).isEqualTo(new Merger.Result("north", false, 0, 0));
    assertThat(TestStudies.journal(centre, recording))
        .hasSameBinaryContentAs(TestStudies.journal(north, recording));
  }

  @Test
  void eachStudyNumbersItsOwnExclusions() throws IOException {
    merge(centre, archive(north));
    TestStudies.exclude(centre, recording, 10, "by the centre");
    TestStudies.exclude(north, recording, 20, "by the site");
    new AnnotationService(north).restore(recording, 1, "in error");

    merge(centre, archive(north));

    assertThat(centre.state().recording(recording).exclusions().values())
        .extracting(Exclusion::reason)
        .containsExactly("by the centre");
  }

  @Test
  void anOlderArchiveAfterANewerOneFollowsTheNewerLedger() throws IOException {
    Path early = archive(north, recording);
    TestStudies.exclude(north, recording, 10, "later");
    merge(centre, archive(north, TestStudies.record(north, "N2")));

    merge(centre, early);

    assertThat(centre.state().recording(recording).exclusions()).hasSize(1);
  }

  @Test
  void aSitesClockCorrectionReplacesTheCentresAndSaysSo() throws IOException {
    merge(centre, archive(north));
    for (StudyFolder study : List.of(centre, north)) {
      new AnnotationService(study)
          .correctClock(
              recording,
              TestStudies.DEVICE,
              new ClockCorrection(
                  List.of(
                      new ClockCorrection.Sync(TestStudies.NOW, TestStudies.NOW.plusSeconds(1)))),
              Map.of(),
              Optional.empty());
    }

    merge(centre, archive(north));

    assertThat(notices.messages())
        .singleElement()
        .asString()
        .startsWith("The site's clock correction of rad8 in " + recording);
  }

  @Test
  void aSitesWithdrawalKeepsNoDataThatTheCentreLeavesOut() throws IOException {
    StudyFolder strict =
        TestStudies.account(
            TestStudies.create(
                folder.resolve("strict"), TestStudies.APPROVAL + "withdrawn_data = 'exclude'\n"),
            "pi",
            Account.Role.INVESTIGATOR);
    merge(strict, archive(north));
    new SubjectService(strict).withdraw("N1", Optional.empty());
    assertThat(new SubjectService(north).withdraw("N1", Optional.empty()))
        .as("kept at the site")
        .isTrue();
    new SubjectService(north).withdraw("N2", Optional.empty());

    merge(strict, archive(north));

    assertThat(strict.state().subjects()).hasSize(2).noneMatch(Subject::isAnalysed);
  }

  @Test
  void clashingCodesAndTheStudysOwnArchiveAreRefused() throws IOException {
    merge(centre, archive(north));
    StudyFolder other = TestStudies.create(folder.resolve("other"), "", "n2", "X1");

    assertThatThrownBy(() -> merge(centre, archive(other)))
        .hasMessageContaining("other subjects with the codes n2");
    assertThatThrownBy(() -> merge(north, archive(north))).hasMessageContaining("this very study");
  }

  @Test
  void aSiteThatWentBackToABackupIsRefused() throws IOException {
    Path ledger = north.folder().resolve("ledger.jsonl");
    byte[] backup = Files.readAllBytes(ledger);
    TestStudies.enroll(north, "N3");
    merge(centre, archive(north));
    Files.write(ledger, backup);
    Files.delete(north.folder().resolve("ledger.head"));
    TestStudies.enroll(north, "N4");

    assertThatThrownBy(() -> merge(centre, archive(north)))
        .hasMessageContaining("differs from the one that was merged");
  }
}

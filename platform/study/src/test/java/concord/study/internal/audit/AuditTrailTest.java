package concord.study.internal.audit;

import static org.assertj.core.api.Assertions.assertThat;

import concord.study.internal.annotation.AnnotationService;
import concord.study.internal.event.GovernanceEvent;
import concord.study.internal.folder.StudyFolder;
import concord.study.internal.folder.TestStudies;
import concord.study.internal.subject.SubjectService;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AuditTrailTest {
  @TempDir Path folder;
  private StudyFolder study;

  @BeforeEach
  void twoSubjects() throws IOException {
    study = TestStudies.create(folder, "", "S1", "S2");
  }

  @Test
  void aChangeShowsItsOldValueItsNewOneAndItsReason() throws IOException {
    new SubjectService(study).describe("S1", Map.of("age", "41"), "asked");
    new SubjectService(study).describe("S1", Map.of("age", "42"), "a slip");

    assertThat(last())
        .extracting(
            AuditTrail.Row::action,
            AuditTrail.Row::subject,
            AuditTrail.Row::oldValue,
            AuditTrail.Row::newValue,
            AuditTrail.Row::reason)
        .containsExactly("attributes changed", "S1", "{age=41}", "{age=42}", "a slip");
  }

  @Test
  void anExclusionThatIsTakenBackShowsWhatItWas() throws IOException {
    String id = TestStudies.record(study, "S1");
    TestStudies.exclude(study, id, 10, "first");
    TestStudies.exclude(study, id, 20, "second");

    new AnnotationService(study).restore(id, 2, "in error");

    assertThat(last().oldValue()).isEqualTo("all devices from 2025-03-31 09:00:20 to the end");
  }

  @Test
  void aChangeOfStudyTomlShowsOnlyItsChangedSettings() throws IOException {
    for (int baud : new int[] {9600, 19_200}) {
      Files.writeString(
          folder.resolve("study.toml"),
          "# At %1$d.\n[devices.a]\ndriver = 'x'\nbaud = %1$d\n".formatted(baud));
      study.reread().enterConfiguration(Optional.empty());
    }

    assertThat(List.of(last().oldValue(), last().newValue()))
        .containsExactly("[devices.a] baud = 9600", "[devices.a] baud = 19200");
  }

  @Test
  void aSubjectsTrailHasTheirRecordingsAndNobodyElses() throws IOException {
    TestStudies.record(study, "S1");
    TestStudies.record(study, "S2");

    assertThat(new AuditTrail(study).rows(Optional.of("S2"), Optional.empty()))
        .extracting(AuditTrail.Row::action)
        .containsExactly("enrolled", "recording started", "recording sealed");
  }

  @Test
  void aNoteIsNoFormulaInASpreadsheet() throws IOException {
    new SubjectService(study).note(GovernanceEvent.Noted.Kind.NOTE, Optional.empty(), "=1+1");

    assertThat(AuditTrail.csv(List.of(last()))).contains(",'=1+1,");
  }

  private AuditTrail.Row last() throws IOException {
    List<AuditTrail.Row> rows = new AuditTrail(study).rows(Optional.empty(), Optional.empty());
    return rows.get(rows.size() - 1);
  }
}

package concord.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import concord.client.analysis.AgreementRequest;
import concord.client.analysis.ComparisonRequest;
import concord.client.analysis.TableFile;
import concord.client.common.ConcordException;
import concord.client.common.PermissionException;
import concord.client.common.UnexpectedException;
import concord.client.people.AccountRole;
import concord.client.people.ConsentRequest;
import concord.client.people.Password;
import java.io.IOException;
import java.io.StringWriter;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the API itself guarantees, whichever program calls it. No plugin is needed. */
class StudyTest {
  private static final Password PASSWORD = Password.of("a test's password");
  private static final String REGULATED =
      """
      [irb]
      number = "TEST-1"
      protocol_version = "1.0"
      approved = 2025-01-01
      consent_forms = ["v1"]
      """;

  @TempDir Path folder;
  private Concord concord;

  @BeforeEach
  void start() {
    concord = Concord.start(ConcordOptions.defaults().withHome(folder).withListener(warning -> {}));
  }

  @AfterEach
  void stop() {
    concord.close();
  }

  @Test
  void aRegulatedStudyShowsNothingWithoutALogIn() {
    Study study = concord.create(folder, REGULATED);
    List<Runnable> reads =
        List.of(
            study::approval,
            study::activeRecording,
            study.subjects()::list,
            study.recordings()::list,
            study.recordings()::channels,
            study.recordings()::conflicts,
            study.devices()::list,
            study.accounts()::list,
            study.audit()::entries,
            () -> study.query("SELECT 1", new StringWriter()),
            () -> study.compare(ComparisonRequest.of("a.spo2", "b.spo2")));

    assertThat(reads)
        .allSatisfy(read -> assertThatThrownBy(read::run).isInstanceOf(PermissionException.class));
  }

  @Test
  void theWarningOfAnEarlyConsentGoesToTheCallersListener() {
    Study study = concord.create(folder, REGULATED);
    study.accounts().add("pi", "Test investigator", AccountRole.INVESTIGATOR, () -> PASSWORD);
    List<String> warnings = new ArrayList<>();

    study
        .logIn("pi", PASSWORD)
        .withListener(warnings::add)
        .subjects()
        .enroll("S1", ConsentRequest.signed("v1").withDate(LocalDate.of(2024, 12, 1)));

    assertThat(warnings).singleElement().asString().contains("dated before the approval begins");
  }

  @Test
  void aStudyThatWasLeftOpenFollowsASuspensionAndNeverUndoesIt() throws IOException {
    Study study = concord.create(folder, REGULATED);
    study.accounts().add("pi", "Test investigator", AccountRole.INVESTIGATOR, () -> PASSWORD);
    Subjects subjects = study.logIn("pi", PASSWORD).subjects();

    Files.writeString(folder.resolve("study.toml"), REGULATED + "suspended = true\n");
    assertThat(concord.open(folder).logIn("pi", PASSWORD).amend("the board said so")).isTrue();

    assertThatThrownBy(() -> subjects.enroll("S1", ConsentRequest.signed("v1")))
        .hasMessageContaining("suspended");
    Files.writeString(folder.resolve("study.toml"), "[irb");
    assertThatThrownBy(() -> subjects.enroll("S1", ConsentRequest.signed("v1")))
        .hasMessageContaining("study.toml, line 1");
    assertThat(subjects.list()).as("reading goes on while the file is faulty").isEmpty();
  }

  @Test
  void closingEndsAStudyAndThoseMadeFromItButNotTheOneThatItWasMadeFrom() {
    Study study = concord.create(folder);
    Study first = study.withListener(warning -> {});
    Study second = first.withListener(warning -> {});

    first.close();

    assertThatThrownBy(second.subjects()::list).hasMessage("The study has been closed.");
    assertThat(study.subjects().list()).isEmpty();
    concord.close();
    assertThatThrownBy(study.subjects()::list).hasMessage("Concord has been closed.");
    assertThatThrownBy(concord.drivers()::list).hasMessage("Concord has been closed.");
  }

  @Test
  void aNullInsideAnArgumentNeverReachesTheLedger() {
    Subjects subjects = concord.create(folder).subjects();

    assertThatThrownBy(
            () ->
                subjects.enroll(
                    "S1", ConsentRequest.signed("v1"), Collections.singletonMap("sex", null)))
        .isInstanceOf(NullPointerException.class)
        .hasMessageContaining("Argument 3");
    assertThat(subjects.list()).isEmpty();
  }

  @Test
  void everyTaskRefusesNullBeforeItDoesAnything() {
    Study study = concord.create(folder);
    List<Object> entries =
        List.of(
            concord,
            concord.drivers(),
            study,
            study.subjects(),
            study.recordings(),
            study.devices(),
            study.protocols(),
            study.exchange(),
            study.accounts(),
            study.audit());

    for (Object entry : entries) {
      for (Method task : entry.getClass().getDeclaredMethods()) {
        List<Class<?>> types = List.of(task.getParameterTypes());
        if (Modifier.isPublic(task.getModifiers())
            && !types.isEmpty()
            && types.stream().noneMatch(Class::isPrimitive)) {
          assertThatThrownBy(() -> task.invoke(entry, new Object[types.size()]), "%s", task)
              .cause()
              .isInstanceOf(NullPointerException.class)
              .hasMessageStartingWith("Argument 1");
        }
      }
    }
  }

  @Test
  void aDefectPointsToTheLogWhichHasItsStackTraceButNotItsMessage() {
    Study study = concord.create(folder);
    Supplier<Password> faulty =
        () -> {
          throw new IllegalStateException("a secret");
        };

    assertThatThrownBy(
            () -> study.accounts().add("pi", "Test investigator", AccountRole.INVESTIGATOR, faulty))
        .isInstanceOf(UnexpectedException.class)
        .hasMessageContaining("The details are in " + folder.resolve("concord.log"));
    assertThat(folder.resolve("concord.log"))
        .content()
        .contains("on Java " + Runtime.version(), "java.lang.IllegalStateException", "StudyTest")
        .doesNotContain("a secret");
  }

  @Test
  void aFaultyStudyTomlMakesNoStudy() {
    assertThatThrownBy(() -> concord.create(folder.resolve("new"), "timezone = 'Mars'"))
        .isInstanceOf(ConcordException.class)
        .hasMessageContaining("not a time zone");
    assertThat(folder.resolve("new")).doesNotExist();
  }

  @Test
  void twoColumnsAgreeWithoutAStudy() throws IOException {
    Path table = Files.writeString(folder.resolve("pairs.csv"), "a,b\n97,95\n92,91\n88,88\n");

    Comparison result = concord.agree(AgreementRequest.of(TableFile.of(table), "a", "b"));
    result.writeReport(folder.resolve("report.html"));

    assertThat(List.of(result.pairCount(), result.bias())).isEqualTo(List.of(3, 1.0));
    assertThat(folder.resolve("report.html"))
        .content()
        .contains("a against b")
        .doesNotContain("To repeat");
  }
}

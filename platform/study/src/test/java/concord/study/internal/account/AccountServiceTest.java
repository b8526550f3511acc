package concord.study.internal.account;

import static concord.study.internal.folder.TestStudies.passwordOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import concord.common.internal.io.Disk;
import concord.study.internal.event.Account;
import concord.study.internal.event.Privilege;
import concord.study.internal.folder.StudyFolder;
import concord.study.internal.folder.TestStudies;
import concord.study.internal.state.AccessException;
import concord.testing.internal.RecordedNotices;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AccountServiceTest {
  private static final Secret WRONG = new Secret("not the password");

  @TempDir Path folder;
  private StudyFolder anyone;

  @BeforeEach
  void aRegulatedStudy() throws IOException {
    anyone = TestStudies.create(folder, TestStudies.APPROVAL);
  }

  @Test
  void anyoneMayAddTheFirstAccountButOnlyAnInvestigators() throws IOException {
    AccountService accounts = new AccountService(anyone);

    assertThatThrownBy(() -> accounts.add("op", "Test", Account.Role.OPERATOR, passwordOf("op")))
        .hasMessageContaining("must be an investigator's");
    accounts.add("pi", "Test", Account.Role.INVESTIGATOR, passwordOf("pi"));
    assertThatThrownBy(
            () -> accounts.add("second", "Test", Account.Role.INVESTIGATOR, passwordOf("second")))
        .isInstanceOf(AccessException.class);
  }

  @Test
  void theLastInvestigatorStaysAndANameIsNeverGivenTwice() throws IOException {
    AccountService accounts =
        new AccountService(TestStudies.account(anyone, "pi", Account.Role.INVESTIGATOR));

    assertThatThrownBy(() -> accounts.setDisabled("pi", true, Optional.empty()))
        .hasMessageContaining("no investigator");
    assertThatThrownBy(() -> accounts.setRole("pi", Account.Role.MONITOR, Optional.empty()))
        .hasMessageContaining("no investigator");
    assertThatThrownBy(() -> accounts.checkNew("pi", "Another", Account.Role.MONITOR))
        .hasMessageContaining("already an account");
  }

  @Test
  void fiveWrongPasswordsLockAnAccountForFifteenMinutes() throws IOException {
    AccountService accounts = new AccountService(anyone);
    accounts.add("pi", "Test", Account.Role.INVESTIGATOR, passwordOf("pi"));
    for (int attempt = 0; attempt < 5; attempt++) {
      assertThatThrownBy(() -> accounts.logIn("pi", WRONG)).hasMessageContaining("is wrong");
    }

    assertThatThrownBy(() -> after(14).logIn("pi", passwordOf("pi")))
        .hasMessageContainingAll("is locked", "2025-03-31 09:15:00");
    assertThat(after(15).logIn("pi", passwordOf("pi")).state().authority().failedLogins("pi"))
        .isZero();
  }

  @Test
  void anUnknownNameStaysOutOfTheLedger() {
    assertThatThrownBy(() -> new AccountService(anyone).logIn("typed-too-soon", WRONG))
        .hasMessageContaining("name or the password is wrong");
    assertThat(folder.resolve("ledger.jsonl")).content().doesNotContain("typed-too-soon");
  }

  @Test
  void aNewPasswordEndsTheOldLogInAndRemovesTheOldKey() throws IOException {
    StudyFolder pi = TestStudies.account(anyone, "pi", Account.Role.INVESTIGATOR);
    Secret fresh = new Secret("a second password");

    new AccountService(pi).setPassword("pi", fresh, Optional.empty());

    assertThat(pi.allows(Privilege.READ)).isFalse();
    assertThat(new AccountService(anyone).logIn("pi", fresh).allows(Privilege.GOVERN)).isTrue();
    assertThat(Disk.list(folder.resolve("keys"))).hasSize(1);
  }

  @Test
  void aDisabledAccountLosesItsRightsAtOnce() throws IOException {
    StudyFolder pi = TestStudies.account(anyone, "pi", Account.Role.INVESTIGATOR);
    StudyFolder operator = TestStudies.account(pi, "op", Account.Role.OPERATOR);
    TestStudies.enroll(operator, "S1");

    new AccountService(pi).setDisabled("op", true, Optional.empty());

    assertThatThrownBy(() -> TestStudies.enroll(operator, "S2"))
        .hasMessageContaining("has been disabled");
  }

  @ParameterizedTest
  @CsvSource({
    "OPERATOR,READ ENROL RECORD ANNOTATE SIGN",
    "ANALYST,READ ANNOTATE CORRECT EXPORT SIGN",
    "MONITOR,READ"
  })
  void aRoleGrantsWhatTheManualSays(Account.Role role, String granted) {
    assertThat(Stream.of(Privilege.values()).filter(role::grants).map(Privilege::name))
        .containsExactly(granted.split(" "));
  }

  @ParameterizedTest
  @ValueSource(strings = {"too short", "abababababab"})
  void aWeakPasswordIsRefused(String weak) {
    assertThatThrownBy(
            () ->
                new AccountService(anyone)
                    .add("pi", "Test", Account.Role.INVESTIGATOR, new Secret(weak)))
        .hasMessageContaining("at least 10 characters");
  }

  private AccountService after(int minutes) throws IOException {
    return new AccountService(
        StudyFolder.open(
            folder,
            Clock.offset(TestStudies.CLOCK, Duration.ofMinutes(minutes)),
            new RecordedNotices()));
  }
}

package concord.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DoctorIT {
  @TempDir Path folder;

  @Test
  void namesEachProblemInAReportThatNamesNobody() throws IOException {
    Cli concord =
        new Cli(folder.resolve("private-name"))
            .withStudy("[devices.rad8]\ndriver = 'masimo'\nport = 'absent'\n", "SUBJECT-7");

    Cli.Result doctor = concord.later(Duration.ofDays(-2)).run("doctor");

    assertThat(doctor.status()).isEqualTo(1);
    assertThat(concord.folder().resolve("concord-doctor.txt"))
        .content()
        .contains(doctor.out())
        .containsPattern("problem +ports .*rad8.*there is no port")
        .containsPattern("problem +clock")
        .containsPattern("ok +plugins .*intellivue")
        .doesNotContain("SUBJECT-7", "private-name");
  }

  @Test
  void theSerialLibraryLoadsWithNoFolderToUnpackItInto() throws Exception {
    Cli concord = new Cli(Files.createDirectory(folder.resolve("empty")));
    Path file = Files.writeString(folder.resolve("no-folder"), "");

    try (Cli.Launched ports =
        concord.launchAfter(
            "export CONCORD_JAVA_OPTS='-Duser.home=%s -Djava.io.tmpdir=%s'".formatted(file, file),
            "ports")) {
      assertThat(ports.process().waitFor()).as(ports.output()).isZero();
    }
  }

  @Test
  void aNameThatWindowsReservesIsRefused() throws IOException {
    Cli concord =
        new Cli(folder.resolve("study")).withStudy("[devices.aux]\ndriver = 'masimo'\n", "S1");

    assertThat(concord.refused("record", "--subject", "S1", "--simulate", "--duration", "1s"))
        .contains("'aux'", "Windows");
    assertThat(concord.refused("enroll", "NUL", "--consent", "v1")).contains("Windows");
  }
}

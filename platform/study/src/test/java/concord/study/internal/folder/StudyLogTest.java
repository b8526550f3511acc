package concord.study.internal.folder;

import static org.assertj.core.api.Assertions.assertThat;

import concord.common.internal.io.Disk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StudyLogTest {
  @TempDir Path folder;

  @Test
  void aFailureIsLoggedWithItsFramesButWithoutItsMessages() {
    StudyLog log = new StudyLog(folder, TestStudies.CLOCK);

    log.write(
        "It failed",
        new IllegalStateException("P|1||DOE^JANE", new NumberFormatException("hunter2")));

    assertThat(log.file())
        .content()
        .startsWith("2025-03-31T09:00:00.000000Z")
        .contains(
            "It failed\njava.lang.IllegalStateException\n\tat ",
            "StudyLogTest",
            "Caused by: java.lang.NumberFormatException")
        .doesNotContain("JANE", "hunter2");
  }

  @Test
  void itKeepsTheLatestEntriesInTwoBoundedFiles() throws IOException {
    StudyLog log = new StudyLog(folder, TestStudies.CLOCK);

    for (int number = 1; number <= 500; number++) {
      log.write("x".repeat(10_000) + " entry " + number);
    }

    assertThat(Disk.list(folder))
        .filteredOn(Files::isRegularFile)
        .hasSize(2)
        .allSatisfy(file -> assertThat(Files.size(file)).isLessThan(StudyLog.MAX_BYTES + 11_000));
    assertThat(log.file()).content().endsWith("entry 500\n");
  }

  @Test
  void aLogThatCannotBeWrittenSaysSoAndThrowsNothing() {
    assertThat(new StudyLog(folder.resolve("absent"), TestStudies.CLOCK).write("lost")).isFalse();
  }
}

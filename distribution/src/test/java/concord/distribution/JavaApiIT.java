package concord.distribution;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import concord.client.ActiveRecording;
import concord.client.Concord;
import concord.client.Study;
import concord.client.capture.RecordingRequest;
import concord.client.capture.Rehearsal;
import concord.client.people.ConsentRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a Java program can rely on, with the real plugins. */
class JavaApiIT {
  @TempDir Path folder;

  @Test
  void aRecordingEndsOnlyWhenTheStudyThatStartedItIsClosed() throws Exception {
    try (Concord concord = Concord.start();
        Study study = concord.create(folder, "")) {
      Study operator = study.withListener(warning -> {});
      study.subjects().enroll("S1", ConsentRequest.signed("v1"));
      study.devices().save("rad8", Map.of("driver", "masimo"));
      ActiveRecording recording =
          operator.record(RecordingRequest.of("S1").withRehearsal(Rehearsal.defaults()));

      study.withListener(warning -> {}).close();
      assertThat(recording.awaitEnd(Duration.ZERO)).isFalse();

      operator.close();
      assertThat(recording.awaitEnd(Duration.ZERO)).isTrue();
      assertThat(recording.awaitResult().recording().length()).isPresent();
    }
  }

  @Test
  void aProgramThatForgetsToCloseConcordStillEnds() throws Exception {
    Path source =
        Files.writeString(
            folder.resolve("Forgetful.java"),
            """
        public class Forgetful {
          public static void main(String[] arguments) {
            System.out.print(concord.client.Concord.start().drivers().get("masimo"));
          }
        }
        """);
    Process program =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Djava.io.tmpdir=" + folder,
                "-cp",
                Cli.HOME + "/lib/*",
                source.toString())
            .start();

    try {
      assertThat(program.waitFor(2, TimeUnit.MINUTES)).as("it has ended").isTrue();
      assertThat(new String(program.getInputStream().readAllBytes(), UTF_8)).contains("masimo");
    } finally {
      program.destroyForcibly();
    }
  }
}

package concord.distribution;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import concord.testing.internal.RealData;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Files that come through the browser. */
@Timeout(300)
@Tag("slow")
class ConsoleFilesIT {
  @TempDir Path folder;

  @Test
  void filesOfSeveralSubjectsAreShownCorrectedAndStoredTogetherOrNotAtAll() throws Exception {
    Cli study = new Cli(folder.resolve("study")).withStudy("timezone = 'UTC'\n", "S1");
    Path first = table("S1.csv", 91);
    Path second = table("second.csv", 92);
    try (ServedStudy served = new ServedStudy(study);
        Browser page = new Browser(served.linkTo("import"), folder)) {
      for (Path file : List.of(first, second)) {
        page.drop("files", file);
        page.await(file.getFileName().toString());
        page.awaitNo("Reading…");
        page.click("Correct");
        page.set("columns", "spo2 = Right");
        page.click("Read it again");
        page.awaitNo("How to read");
        page.enter("device", "finger");
        page.enter("role", "A reference");
      }
      page.enter("subject", "S2");
      page.click("Store the files");
      page.await("second.csv: S2 is not enrolled");
      assertThat(study.sql("SELECT id FROM recordings")).isEmpty();
      assertThat(study.folder().resolve("study.toml")).content().doesNotContain("finger");

      page.unfold("Enrol subjects whose codes are new");
      page.enter("consent", "v1");
      page.click("Store the files");
      page.await("Stored 2 recordings. Enrolled S2.");
    }
    assertThat(
            study.sql(
                "SELECT subject, device, channel, COUNT(*), AVG(value) FROM samples GROUP BY subject, device, channel ORDER BY subject"))
        .containsExactly("S1,finger,spo2,30,91", "S2,finger,spo2,30,92");
  }

  @Test
  void aHeaderFindsTheSignalsThatWereDroppedWithIt() throws Exception {
    Cli study =
        new Cli(folder.resolve("study")).withStudy("[devices.a103l]\ndriver = 'wfdb'\n", "S1");
    try (ServedStudy served = new ServedStudy(study);
        Browser page = new Browser(served.linkTo("import"), folder)) {
      page.drop("files", RealData.file("formats/a103l.hea"), RealData.file("formats/a103l.mat"));
      page.awaitTexts(".file .error", 1);
      page.click("Leave out");
      page.enter("subject", "S1");
      page.click("Store the files");
      page.await("Stored 1 recording");
    }
  }

  @Test
  void aNameNeverLeadsOutOfItsFolderAndAnUploadIsOnlyItsSenders() throws Exception {
    try (ServedStudy served = new ServedStudy(new Cli(folder.resolve("study")).withStudy(""))) {
      String key = served.logInByLink();
      Path target = folder.resolve("planted.csv");
      Map<String, String> kept =
          Map.of(
              target.toString(),
              "planted.csv",
              "../../a.csv",
              "a.csv",
              "..\\..\\b.csv",
              "b.csv",
              "..",
              "file-",
              "NUL.csv",
              "file-NUL.csv",
              "c:d\u0000<e>.csv",
              "c_d__e_.csv",
              "Müller 1.csv",
              "Müller 1.csv",
              "x".repeat(300) + ".csv",
              "x".repeat(56) + ".csv");
      for (Map.Entry<String, String> name : kept.entrySet()) {
        assertThat(served.upload(key, name.getKey(), new byte[1]).json().path("name").asText())
            .isEqualTo(name.getValue());
      }
      assertThat(target).doesNotExist();

      Map<String, String> empty =
          Map.of("file", served.upload(key, "empty.csv", new byte[0]).json().get("id").asText());
      assertThat(served.send("POST", "/api/previews", key, empty).body())
          .contains("empty.csv")
          .doesNotContain("concord-uploads");
      assertThat(served.send("POST", "/api/previews", served.logInByLink(), empty).body())
          .contains("no longer here");
      assertThat(
              served
                  .send(
                      "POST",
                      "/api/previews",
                      key,
                      Map.of(
                          "file", empty.get("file"), "keys", Map.of("calibration", "study.toml")))
                  .body())
          .contains("names a file");
      assertThat(
              served
                  .send(
                      "POST",
                      "/api/analyses",
                      key,
                      Map.of("test", "a.b", "reference", "c.d", "criteria", "study.toml"))
                  .body())
          .contains("no criteria 'study.toml'");
    }
  }

  @Test
  void aFileOverTheLimitIsRefusedBeforeItHasCome() throws Exception {
    try (ServedStudy served = new ServedStudy(new Cli(folder.resolve("study")).withStudy(""));
        Socket socket =
            new Socket(InetAddress.getLoopbackAddress(), URI.create(served.url()).getPort())) {
      socket
          .getOutputStream()
          .write(
              ("POST /api/uploads?name=a.csv HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer "
                      + served.logInByLink()
                      + "\r\nContent-Length: 500000001\r\n\r\nt")
                  .getBytes(US_ASCII));

      assertThat(socket.getInputStream().readNBytes(12))
          .asString(US_ASCII)
          .isEqualTo("HTTP/1.1 413");
    }
  }

  private Path table(String name, int right) throws IOException {
    return Files.writeString(
        folder.resolve(name),
        IntStream.range(0, 30)
            .mapToObj(second -> "2025-03-31 09:00:%02d,80,%d\n".formatted(second, right))
            .collect(joining("", "Time,SpO2,Right\n", "")));
  }
}

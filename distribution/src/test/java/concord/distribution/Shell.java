package concord.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Runs a script as a user's shell would, with the installation on its path. It stops at the first
 * failure.
 */
final class Shell implements AutoCloseable {
  private final Cli.Launched launched;

  Shell(Path folder, String script) throws IOException {
    Path log = Files.createTempFile("concord-shell-", ".log");
    ProcessBuilder bash =
        new ProcessBuilder("bash", "-ec", script)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    bash.environment()
        .merge(
            "PATH",
            Cli.HOME.resolve("bin").toString(),
            (path, bin) -> bin + File.pathSeparator + path);
    // These commands are too short to gain from Java's optimising compiler.
    bash.environment().put("CONCORD_JAVA_OPTS", "-XX:TieredStopAtLevel=1");
    launched = new Cli.Launched(bash.start(), log);
  }

  void await(String pattern) {
    launched.await(pattern);
  }

  /** Gives all that it printed. */
  String awaitSuccess() throws InterruptedException {
    assertThat(launched.process().waitFor()).as(launched::output).isZero();
    return launched.output();
  }

  @Override
  public void close() throws IOException {
    launched.process().descendants().forEach(ProcessHandle::destroyForcibly);
    launched.close();
    Files.delete(launched.log());
  }
}

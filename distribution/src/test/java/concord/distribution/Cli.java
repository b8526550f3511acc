package concord.distribution;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import concord.app.internal.cli.Environment;
import concord.app.internal.cli.Main;
import concord.app.internal.cli.Terminal;
import concord.testing.internal.Await;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Runs the command line with the installation's real bundles: in this JVM, or by its launcher. */
final class Cli {
  static final Path HOME = Path.of(System.getProperty("concord.home"));
  static final Path CHECKOUT = Path.of(System.getProperty("concord.checkout"));

  private final Path study;

  record Result(int status, String out, String err) {
    JsonNode json() throws IOException {
      return new ObjectMapper().readTree(out);
    }

    /** The lines of a CSV result, less its header. */
    List<String> rows() {
      return out.lines().skip(1).toList();
    }
  }

  /** A separate process, and the file that takes both its streams. */
  record Launched(Process process, Path log) implements AutoCloseable {
    String output() {
      try {
        return Files.readString(log);
      } catch (IOException fault) {
        throw new UncheckedIOException(fault);
      }
    }

    void await(String pattern) {
      Await.until(
          "the output has '" + pattern + "'",
          () -> {
            boolean alive = process.isAlive();
            boolean found = Pattern.compile(pattern).matcher(output()).find();
            assertThat(found || alive).as("still running, after: %s", output()).isTrue();
            return found;
          });
    }

    /** Sends a signal and gives the exit status. */
    int signal(String name) throws IOException, InterruptedException {
      new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid()).start().waitFor();
      return process.waitFor();
    }

    @Override
    public void close() {
      process.destroyForcibly();
    }
  }

  Cli(Path study) {
    this.study = study;
  }

  /** Writes study.toml and enrols the subjects. */
  Cli withStudy(String toml, String... subjects) throws IOException {
    Files.writeString(Files.createDirectories(study).resolve("study.toml"), toml);
    for (String subject : subjects) {
      ok("enroll", subject, "--consent", "v1");
    }
    return this;
  }

  Result run(Object... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Environment environment =
        new Environment(
            HOME, out, new Terminal(new PrintStream(err, true, UTF_8), false), Clock.systemUTC());
    int status = Main.run(environment, withStudyOption(arguments).toArray(String[]::new));
    return new Result(status, out.toString(UTF_8), err.toString(UTF_8));
  }

  Result ok(Object... arguments) {
    Result result = run(arguments);
    assertThat(result.status()).as(result.err()).isZero();
    return result;
  }

  /** The message of a command that must fail with status 1, no result and no stack trace. */
  String refused(Object... arguments) {
    Result result = run(arguments);
    assertThat(result.status()).as(result.err()).isEqualTo(1);
    assertThat(result.out()).isEmpty();
    assertThat(result.err()).doesNotContain("\tat ", "defect");
    return result.err();
  }

  List<String> sql(String query) {
    return ok("sql", query).rows();
  }

  Launched launch(Object... arguments) throws IOException {
    Path log = Files.createTempFile(study.getParent(), "concord", ".log");
    // A build started in the background ignores Ctrl-C, and its children would inherit that.
    Stream<String> launcher =
        Stream.of(
            "perl",
            "-e",
            "$SIG{INT} = 'DEFAULT'; exec @ARGV",
            HOME.resolve("bin/concord").toString());
    List<String> command = Stream.concat(launcher, withStudyOption(arguments)).toList();
    return new Launched(
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()).start(),
        log);
  }

  private Stream<String> withStudyOption(Object... arguments) {
    return Stream.concat(Stream.of(arguments), Stream.of("--study", study)).map(Object::toString);
  }
}

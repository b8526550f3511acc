package concord.distribution;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import concord.cli.internal.Main;
import concord.cli.internal.command.Environment;
import concord.cli.internal.terminal.Terminal;
import concord.testing.internal.Await;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Runs the command line with the installation's real bundles: in this JVM, or by its launcher. */
final class Cli {
  static final Path HOME = Path.of(System.getProperty("concord.home"));
  static final Path CHECKOUT = Path.of(System.getProperty("concord.checkout"));

  static final String TWO_TABLES =
      """
    timezone = "UTC"
    [devices.a]
    driver = "table"
    role = "sensor"
    site = "left index finger"
    time = "t"
    columns = { spo2 = "a" }
    [devices.b]
    driver = "table"
    time = "t"
    columns = { spo2 = "b" }
    """;

  /** Standard input may be a script's, so a command that is not told to must leave it alone. */
  private static final InputStream UNTOUCHED =
      new InputStream() {
        @Override
        public int read() {
          throw new AssertionError("Standard input was read");
        }

        @Override
        public int read(byte[] into, int from, int length) {
          return read();
        }
      };

  private final Path study;
  private final List<Object> always;
  private final Clock clock;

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
      send(name);
      return process.waitFor();
    }

    void send(String signal) throws IOException, InterruptedException {
      new ProcessBuilder("sh", "-c", "kill -" + signal + " " + process.pid()).start().waitFor();
    }

    @Override
    public void close() {
      process.destroyForcibly();
    }
  }

  Cli(Path study) {
    this(study, List.of(), Clock.systemUTC());
  }

  private Cli(Path study, List<Object> always, Clock clock) {
    this.study = study;
    this.always = always;
    this.clock = clock;
  }

  /** For study.toml; in force for a month either side of a day. */
  static String approval(LocalDate day) {
    return """
    [irb]
    number = "TEST-1"
    protocol_version = "1.0"
    approved = %s
    expires = %s
    consent_forms = ["v1"]
    """
        .formatted(day.minusDays(30), day.plusDays(30));
  }

  /** As the help lists them. */
  static List<String> commands() {
    return Pattern.compile("(?m)^  ([a-z][a-z-]+)  ")
        .matcher(new Cli(Path.of(".")).ok("--help").out())
        .results()
        .map(name -> name.group(1))
        .toList();
  }

  Path folder() {
    return study;
  }

  /** Logged in, with the password that {@link #withAccount} gave. */
  Cli as(String user) throws IOException {
    return as(user, passwordOf(user));
  }

  Cli as(String user, String password) throws IOException {
    return new Cli(study, List.of("--user", user, "--password-file", secret(password)), clock);
  }

  Cli later(Duration span) {
    return by(Clock.offset(clock, span));
  }

  Cli by(Clock other) {
    return new Cli(study, always, other);
  }

  Cli withAccount(String user, String role) throws IOException {
    ok(
        "user",
        "add",
        user,
        "--role",
        role,
        "--full-name",
        "Test " + role,
        "--new-password-file",
        secret(passwordOf(user)));
    return this;
  }

  static String passwordOf(String user) {
    return "the password of " + user;
  }

  /** A file outside the study. */
  Path secret(String text) throws IOException {
    return Files.writeString(Files.createTempFile(study.getParent(), "secret", ""), text + "\n");
  }

  /**
   * Imports a minute of the devices a and b, which {@link #TWO_TABLES} describes, and gives the
   * recording's id.
   */
  String importMinute(String subject, long seed) throws IOException {
    Random noise = new Random(seed);
    String rows =
        IntStream.range(0, 60)
            .mapToObj(
                second ->
                    "2025-03-31T09:00:%02dZ,%d,%d\n"
                        .formatted(second, 90 + second / 10 + noise.nextInt(3), 90 + second / 10))
            .collect(joining());
    Path file =
        Files.writeString(
            Files.createTempFile(study.getParent(), "minute", ".csv"), "t,a,b\n" + rows);
    return ok("import", "--subject", subject, "a=" + file, "b=" + file)
        .out()
        .replaceFirst("(?s).* as (\\S+)\\..*", "$1");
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
    return runWith(Optional.empty(), arguments);
  }

  /** At a terminal, where these keys have been pressed. */
  Result typing(String keys, Object... arguments) {
    return runWith(Optional.of(new ByteArrayInputStream(keys.getBytes(UTF_8))), arguments);
  }

  private Result runWith(Optional<InputStream> keyboard, Object[] arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Environment environment =
        new Environment(
            HOME,
            out,
            new Terminal(keyboard.orElse(UNTOUCHED), err, false, keyboard.isPresent()),
            clock);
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
    return launchAfter(":", arguments);
  }

  /** After a shell command that sets a limit or a variable. */
  Launched launchAfter(String setUp, Object... arguments) throws IOException {
    Path log = Files.createTempFile(study.getParent(), "concord", ".log");
    // A build started in the background ignores Ctrl-C, and its children would inherit that.
    Stream<String> launcher =
        Stream.of(
            "sh",
            "-c",
            setUp + "; exec \"$@\"",
            "sh",
            "perl",
            "-e",
            "$SIG{INT} = $SIG{HUP} = 'DEFAULT'; exec @ARGV",
            HOME.resolve("bin/concord").toString());
    List<String> command = Stream.concat(launcher, withStudyOption(arguments)).toList();
    return new Launched(
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()).start(),
        log);
  }

  private Stream<String> withStudyOption(Object... arguments) {
    return Stream.of(List.of(arguments), always, List.of("--study", study))
        .flatMap(List::stream)
        .map(Object::toString);
  }
}

package concord.benchmarks.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import concord.cli.internal.Main;
import concord.cli.internal.command.Environment;
import concord.cli.internal.terminal.Terminal;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Clock;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Where benchmarks find their data and baselines, and how they run other programs. */
record Bench(Path data, Path home, Path scratch) {
  /** A program that has ended well. */
  record Finished(double seconds, Path output) {}

  /** Runs one of the scripts that lie beside the data. */
  Finished baseline(String script, Object... arguments) throws IOException, InterruptedException {
    return timed(
        new ProcessBuilder(
            command(
                Stream.of(
                    System.getProperty("python"), data.resolveSibling("baselines").resolve(script)),
                arguments)));
  }

  /** Runs a script that comes with the benchmarks. */
  Finished script(String name, Object... arguments) throws IOException, InterruptedException {
    Path script = scratch.resolve(name);
    try (InputStream text = requireNonNull(Bench.class.getResourceAsStream(name))) {
      Files.copy(text, script, StandardCopyOption.REPLACE_EXISTING);
    }
    return timed(
        new ProcessBuilder(command(Stream.of(System.getProperty("python"), script), arguments)));
  }

  /** Runs the installed program, with options for Java. */
  Finished concord(String javaOptions, Object... arguments)
      throws IOException, InterruptedException {
    ProcessBuilder builder =
        new ProcessBuilder(command(Stream.of(home.resolve("bin/concord")), arguments));
    builder.environment().put("CONCORD_JAVA_OPTS", javaOptions);
    return timed(builder);
  }

  /** Starts the installed program, with its output going to a file. */
  Process start(String javaOptions, Path log, Object... arguments) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(command(Stream.of(home.resolve("bin/concord")), arguments));
    builder.environment().put("CONCORD_JAVA_OPTS", javaOptions);
    return builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
  }

  /** Runs a command in this process, for work that is not timed. Gives its output. */
  String prepare(Object... arguments) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    if (Main.run(
            new Environment(home, out, Terminal.log(err), Clock.systemUTC()),
            command(Stream.of(), arguments).toArray(String[]::new))
        != 0) {
      throw new IOException(err.toString(UTF_8));
    }
    return out.toString(UTF_8);
  }

  /** A new study with the subject S1. */
  Path study(String name, String toml) throws IOException {
    Path study = Files.createDirectories(scratch.resolve(name));
    Files.writeString(study.resolve("study.toml"), toml);
    prepare("enroll", "S1", "--waiver", "simulated", "--study", study);
    return study;
  }

  /** Waits for a program's log to hold a pattern, and gives the match. */
  static MatchResult await(Process process, Path log, String pattern)
      throws IOException, InterruptedException {
    while (true) {
      Matcher found = Pattern.compile(pattern).matcher(Files.readString(log));
      if (found.find()) {
        return found.toMatchResult();
      }
      if (!process.isAlive()) {
        throw new IOException("It ended with: " + Files.readString(log));
      }
      Thread.sleep(50);
    }
  }

  private Finished timed(ProcessBuilder builder) throws IOException, InterruptedException {
    Path output = Files.createTempFile(scratch, "out", ".txt");
    Path errors = Files.createTempFile(scratch, "err", ".txt");
    long began = System.nanoTime();
    int status =
        builder.redirectOutput(output.toFile()).redirectError(errors.toFile()).start().waitFor();
    if (status != 0) {
      throw new IOException(builder.command() + " failed: " + Files.readString(errors));
    }
    return new Finished((System.nanoTime() - began) / 1e9, output);
  }

  private static List<String> command(Stream<?> program, Object... arguments) {
    return Stream.concat(program, Stream.of(arguments)).map(Object::toString).toList();
  }
}

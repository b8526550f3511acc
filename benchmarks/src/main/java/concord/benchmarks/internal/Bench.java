package concord.benchmarks.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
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
                    System.getProperty("python", "/usr/bin/python3"),
                    data.resolveSibling("baselines").resolve(script)),
                arguments)));
  }

  /** Runs the installed program, with options for Java. */
  Finished concord(String javaOptions, Object... arguments)
      throws IOException, InterruptedException {
    ProcessBuilder builder =
        new ProcessBuilder(command(Stream.of(home.resolve("bin/concord")), arguments));
    builder.environment().put("CONCORD_JAVA_OPTS", javaOptions);
    return timed(builder);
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

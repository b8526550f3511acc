package concord.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import concord.testing.internal.ScriptedServer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The help of every command has one shape, and its examples run as they are printed. */
@Tag("slow")
@Timeout(300)
class HelpIT {
  private static final String SERVER = "https://fhir.example.org/r4";

  @TempDir static Path shared;
  @TempDir Path folder;

  @BeforeAll
  static void makeTheDemo() {
    new Cli(shared).ok("demo", "--out", shared.resolve("demo"));
  }

  static List<String> commands() {
    return Cli.commands();
  }

  @ParameterizedTest
  @MethodSource("commands")
  void itBeginsWithItsPurposeAndEndsWithExamplesThatRun(String command) throws Exception {
    String help = new Cli(folder).ok("help", command).out();
    assertThat(help)
        .matches(
            "(?s)[A-Z][^\n]+\\.\n\nUsage: concord "
                + command
                + " .*\nStudy, account and debugging:\n.*--debug.*\nExamples[^\n]*\n(  [^\n]+\n)+");
    assertThat(help.lines()).allMatch(line -> line.length() <= 80);
    String examples = help.replaceFirst("(?s).*\nExamples[^\n]*\n", "");
    assertThat(examples).contains("concord " + command);

    try (ScriptedServer server = new ScriptedServer()) {
      server.search =
          request ->
              new ScriptedServer.Reply(
                  200, "{\"resourceType\": \"Bundle\", \"type\": \"searchset\"}", Map.of());
      Path password = Files.writeString(folder.resolve("password"), Cli.passwordOf("pi"));
      // A test has no keyboard to type a password on, and no hospital to ask.
      String script =
          examples
              .replace(SERVER, server.url())
              .replace("--full-name", "--new-password-file " + password + " --full-name")
              .replace("--user pi", "--user pi --password-file " + password);
      run(command, preparation(command) + script);
    }
  }

  /** What the help tells its reader to do first. */
  private static String preparation(String command) {
    String backup =
        "{ echo 'backup = \"../backup\"'; cat study.toml; } >new && mv new study.toml\n";
    return Map.of(
            "backup",
            backup,
            "restore",
            backup + "concord backup\n",
            "serve",
            "printf '#!/bin/sh\\n' >xdg-open && chmod +x xdg-open && PATH=$PWD:$PATH\n")
        .getOrDefault(command, "");
  }

  private void run(String command, String script) throws Exception {
    Path study = folder.resolve("demo");
    try (Stream<Path> files = Files.walk(shared.resolve("demo"))) {
      for (Path file :
          files.filter(one -> !one.toString().matches(".*(index\\.mv\\.db|\\.ndjson)")).toList()) {
        Files.copy(file, study.resolve(shared.resolve("demo").relativize(file)));
      }
    }
    try (Shell shell = new Shell(study, script)) {
      if (command.equals("serve")) {
        shell.await("Open http://");
      } else {
        shell.awaitSuccess();
      }
    }
  }
}

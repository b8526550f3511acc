package concord.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Follows a page of the manual: its shell blocks are run, and its TOML blocks are added to
 * study.toml.
 */
@Tag("slow")
class GuideIT {
  private static final Pattern BLOCK = Pattern.compile("(?ms)^```(sh|toml)\n(.*?)^```");

  @TempDir Path folder;

  @Test
  void theBenchGuideLeadsFromASweepToAComparison() throws Exception {
    String output = follow("bench.md");

    assertThat(output).contains("Response, rising", "Wrote o2.toml");
    assertThat(folder.resolve("film/report.html"))
        .content()
        .contains("o2.ptco2", "tcm.ptco2", "occlude");
    JsonNode result =
        new Cli(folder.resolve("film"))
            .ok("compare", "--test", "o2.ptco2", "--reference", "tcm.ptco2", "--json")
            .json();
    assertThat(result.at("/accuracy/arms").asDouble())
        .as("mmHg between two views of one subject")
        .isLessThan(3);
  }

  private String follow(String page) throws Exception {
    String script =
        BLOCK
            .matcher(Files.readString(Cli.CHECKOUT.resolve("docs").resolve(page)))
            .results()
            .map(
                block ->
                    block.group(1).equals("sh")
                        ? block.group(2)
                        : "cat >> study.toml <<'END'\n" + block.group(2) + "END\n")
            .collect(Collectors.joining());
    try (Shell shell = new Shell(folder, script)) {
      return shell.awaitSuccess();
    }
  }
}

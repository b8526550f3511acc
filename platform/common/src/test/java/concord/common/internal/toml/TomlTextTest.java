package concord.common.internal.toml;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class TomlTextTest {
  private static final TomlText FILE =
      new TomlText(
          """
      title = 'Old'  # shown in reports

      [irb]
      number = "1"  # from the letter

      # The monitor.
      [devices.a]
      timezone = "UTC"
      """);

  @Test
  void aKeyKeepsItsCommentAndOneInsideATableIsLeftAlone() {
    assertThat(FILE.withKey("title", "A \"new\" $1 one"))
        .isEqualTo(FILE.text().replace("'Old'", "\"A \\\"new\\\" $1 one\""));
    assertThat(FILE.withKey("timezone", "Asia/Tokyo"))
        .isEqualTo("timezone = \"Asia/Tokyo\"\n" + FILE.text());
  }

  @Test
  void aTableIsReplacedInItsPlaceWithItsComments() {
    assertThat(FILE.withTable("irb", "[irb]\nnumber = \"2\"\n"))
        .isEqualTo(FILE.text().replace("\"1\"", "\"2\""));
  }

  @Test
  void aNewTableGoesAtTheEndAndRemovingAnAbsentOneChangesNothing() {
    assertThat(FILE.withTable("devices.ab", "[devices.ab]\n"))
        .isEqualTo(FILE.text() + "\n[devices.ab]\n");
    assertThat(FILE.withTable("devices.ab", "")).isEqualTo(FILE.text());
  }
}

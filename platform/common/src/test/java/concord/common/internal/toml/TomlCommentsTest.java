package concord.common.internal.toml;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class TomlCommentsTest {
  @Test
  void eachCommentStaysWithItsKeyAndNoneIsLost() {
    String before =
        """
        [devices.a]  # the left wrist
        # Borrowed until May.
        port = "COM#3" # front panel
        baud = 9600 # or it's 19200
        [devices.a.columns] # as exported
        pulse = 'PR #1'
        spo2 = 2 # the averaged one
        """;
    String rewritten =
        """
        [devices.a]
        driver = "table"
        port = "COM4"
        columns.pulse = "PR #1"
        columns.spo2 = 3
        """;

    assertThat(TomlComments.carried(before, rewritten))
        .isEqualTo(
            """
            [devices.a]  # the left wrist
            # or it's 19200
            driver = "table"
            # Borrowed until May.
            port = "COM4"  # front panel
            columns.pulse = "PR #1"  # as exported
            columns.spo2 = 3  # the averaged one
            """);
  }
}

package concord.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OperatorKeysIT {
  @TempDir Path folder;

  @Test
  void keysMakeMarksAndOneStillBeingTypedAtTheEndIsKept() throws IOException {
    Cli concord =
        new Cli(folder.resolve("study")).withStudy("[devices.rad8]\ndriver = 'masimo'\n", "S1");

    Cli.Result record =
        concord.typing(
            "b" + "mcoughx\177ed\n" + "mprobe fell",
            "record",
            "--subject",
            "S1",
            "--simulate",
            "--speed",
            "max",
            "--duration",
            "5s");

    assertThat(record.status()).as(record.err()).isZero();
    assertThat(concord.sql("SELECT kind, text FROM marks"))
        .containsExactlyInAnyOrder("draw,blood drawn", "note,coughed", "note,probe fell");
  }
}

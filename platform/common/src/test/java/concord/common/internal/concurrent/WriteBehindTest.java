package concord.common.internal.concurrent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WriteBehindTest {
  private final List<Integer> items = IntStream.range(0, 50_000).boxed().toList();

  @Test
  void writesEverythingInOrder() {
    List<Integer> written = new ArrayList<>();
    WriteBehind<Integer> behind = new WriteBehind<>(written::add);

    items.forEach(behind::add);
    behind.flush();

    assertThat(written).isEqualTo(items);
  }

  @Test
  void theWritersFaultStopsTheMakerAndNothingIsWrittenAfterIt() {
    UncheckedIOException full = new UncheckedIOException(new IOException("No space left"));
    List<Integer> written = new ArrayList<>();
    WriteBehind<Integer> behind =
        new WriteBehind<>(
            item -> {
              if (item == 5000) {
                throw full;
              }
              written.add(item);
            });

    assertThatThrownBy(() -> items.forEach(behind::add)).isSameAs(full);
    behind.flush();

    assertThat(written).isEqualTo(items.subList(0, 5000));
  }
}

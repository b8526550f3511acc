package concord.common.internal.message;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class QueuedNoticesTest {
  @Test
  void aStuckDisplayHoldsNobodyUpAndLaterHearsWhatItMissed() {
    CompletableFuture<Void> unstuck = new CompletableFuture<>();
    List<String> shown = new CopyOnWriteArrayList<>();
    CompletableFuture<String> last = new CompletableFuture<>();
    QueuedNotices notices =
        new QueuedNotices(
            Notices.to(
                (isWarning, message) -> {
                  unstuck.join();
                  if (isWarning) {
                    last.complete(message);
                  } else {
                    shown.add(message);
                  }
                },
                progress -> {}));

    IntStream.range(0, 2011).forEach(number -> notices.info("message " + number));
    unstuck.complete(null);

    assertThat(last.join()).endsWith("stuck: 10.");
    assertThat(shown).hasSize(2001).startsWith("message 0", "message 1").endsWith("message 2000");
  }
}

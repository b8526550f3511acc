package concord.testing.internal;

import concord.common.internal.message.Notices;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** Keeps what a user would have been told. */
public final class RecordedNotices implements Notices {
  private final List<String> messages = new CopyOnWriteArrayList<>();

  public List<String> messages() {
    return List.copyOf(messages);
  }

  public void await(String fragment) {
    Await.until(
        "told '" + fragment + "'",
        () -> messages.stream().anyMatch(message -> message.contains(fragment)));
  }

  @Override
  public void warn(String message) {
    messages.add(message);
  }

  @Override
  public void info(String message) {
    messages.add(message);
  }

  @Override
  public void progress(String message) {}
}

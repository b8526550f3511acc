package concord.client.internal.runtime;

import concord.client.common.Listener;
import concord.common.internal.message.Notices;
import java.time.Duration;

/** Passes what the modules have to say on to a caller's listener. */
public record ListenerNotices(Listener listener) implements Notices {
  @Override
  public void warn(String message) {
    listener.warning(message);
  }

  @Override
  public void info(String message) {
    listener.info(message);
  }

  @Override
  public void progress(String message) {
    listener.progress(message);
  }

  @Override
  public Notices at(Duration elapsed) {
    return Notices.to(
        (isWarning, message) -> listener.recordingEvent(elapsed, isWarning, message),
        this::progress);
  }
}

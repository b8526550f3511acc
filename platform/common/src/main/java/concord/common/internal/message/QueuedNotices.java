package concord.common.internal.message;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Passes messages on from a thread of its own, so that whoever reports never waits for a display.
 * While the display is stuck they queue, and past a limit they are only counted.
 */
public final class QueuedNotices implements Notices {
  private static final int MAX_QUEUED = 2000;

  /** How long {@link #flush} waits for a display that takes nothing. */
  private static final Duration PATIENCE = Duration.ofSeconds(1);

  private final Notices display;
  private final AtomicInteger dropped = new AtomicInteger();
  private final ThreadPoolExecutor delivery;

  public QueuedNotices(Notices display) {
    this.display = display;
    this.delivery =
        new ThreadPoolExecutor(
            1,
            1,
            1,
            TimeUnit.SECONDS,
            new LinkedBlockingQueue<>(MAX_QUEUED),
            QueuedNotices::daemon,
            (message, full) -> dropped.incrementAndGet());
    delivery.allowCoreThreadTimeOut(true);
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "messages");
    thread.setDaemon(true);
    return thread;
  }

  @Override
  public void warn(String message) {
    deliver(() -> display.warn(message));
  }

  @Override
  public void info(String message) {
    deliver(() -> display.info(message));
  }

  @Override
  public void progress(String message) {
    if (delivery.getQueue().isEmpty()) {
      deliver(() -> display.progress(message));
    }
  }

  @Override
  public Notices at(Duration elapsed) {
    Notices timed = display.at(elapsed);
    return Notices.to(
        (isWarning, message) ->
            deliver(isWarning ? () -> timed.warn(message) : () -> timed.info(message)),
        this::progress);
  }

  /** Waits until all so far has been shown, unless the display is stuck. */
  public void flush() {
    CountDownLatch shown = new CountDownLatch(1);
    deliver(shown::countDown);
    try {
      long delivered = -1;
      while (delivery.getCompletedTaskCount() > delivered && shown.getCount() > 0) {
        delivered = delivery.getCompletedTaskCount();
        shown.await(PATIENCE.toMillis(), TimeUnit.MILLISECONDS);
      }
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private void deliver(Runnable message) {
    delivery.execute(
        () -> {
          message.run();
          int missed = delivery.getQueue().isEmpty() ? dropped.getAndSet(0) : 0;
          if (missed > 0) {
            display.warn(
                "Messages that could not be shown while the display was stuck: " + missed + ".");
          }
        });
  }
}

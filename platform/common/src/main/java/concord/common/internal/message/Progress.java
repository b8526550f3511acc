package concord.common.internal.message;

import java.time.Duration;

/** Reports work of a known size at each whole per cent, once it has proved to be slow. */
public final class Progress {
  private static final Duration QUICK_WORK = Duration.ofSeconds(2);

  private final long beganNanos = System.nanoTime();
  private final String work;
  private final long size;
  private final Notices notices;
  private long done;
  private long percent;

  public Progress(String work, long size, Notices notices) {
    this.work = work;
    this.size = size;
    this.notices = notices;
  }

  public void step() {
    at(done + 1);
  }

  public void at(long done) {
    this.done = done;
    long reached = size <= 0 ? 0 : Math.min(100, done * 100 / size);
    if (reached > percent && System.nanoTime() - beganNanos > QUICK_WORK.toNanos()) {
      percent = reached;
      notices.progress(work + ": " + percent + " %");
    }
  }
}

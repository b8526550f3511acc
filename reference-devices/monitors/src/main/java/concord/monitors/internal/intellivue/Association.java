package concord.monitors.internal.intellivue;

import java.time.Duration;
import java.util.function.Consumer;

/**
 * The host's side of the dialogue: it associates, renews its polls, and begins again whenever the
 * monitor falls silent.
 */
final class Association {
  private static final Duration ASK_AGAIN = Duration.ofSeconds(2);
  private static final Duration RENEW = Duration.ofSeconds(5);
  private static final Duration SILENCE = Duration.ofSeconds(7);

  /** A serial port takes four frames in 128 ms, and a round of polls may have four. */
  private static final Duration PAUSE = Duration.ofMillis(150);

  private enum State {
    OFFLINE,
    ASKING,
    ASSOCIATED
  }

  private final Consumer<byte[]> requests;
  private State state = State.OFFLINE;
  private Duration now = Duration.ZERO;
  private Duration due = Duration.ZERO;
  private Duration lastHeard = Duration.ZERO;
  private boolean needsLabels;
  private boolean needsWaves;

  Association(Consumer<byte[]> requests) {
    this.requests = requests;
  }

  void connected() {
    state = State.ASKING;
    due = now;
    tick(now);
  }

  void disconnected() {
    state = State.OFFLINE;
  }

  void tick(Duration elapsed) {
    now = elapsed;
    if (state == State.ASSOCIATED && now.minus(lastHeard).compareTo(SILENCE) > 0) {
      ended();
    }
    if (state == State.OFFLINE || now.compareTo(due) < 0) {
      return;
    }
    if (state == State.ASKING) {
      requests.accept(Messages.associate());
      due = now.plus(ASK_AGAIN);
    } else {
      poll();
    }
  }

  private void poll() {
    requests.accept(Messages.pollNumerics(needsLabels));
    if (needsWaves) {
      requests.accept(Messages.chooseWaves());
    }
    requests.accept(Messages.pollWaves());
    requests.accept(Messages.pollSystem());
    needsLabels = false;
    needsWaves = true;
    due = now.plus(RENEW);
  }

  /** The monitor has introduced itself. */
  void created(int eventId) {
    if (state != State.OFFLINE) {
      requests.accept(Messages.confirm(eventId));
      begin();
    }
  }

  /** Results while asking mean that an association has outlived a break in the cable. */
  void heardResult(boolean hasWaves) {
    if (state == State.ASKING) {
      begin();
    }
    lastHeard = now;
    needsWaves &= !hasWaves || needsLabels;
  }

  private void begin() {
    state = State.ASSOCIATED;
    lastHeard = now;
    due = now.plus(PAUSE);
    needsLabels = true;
    needsWaves = true;
  }

  /** The monitor has ended the association. */
  void ended() {
    if (state == State.ASSOCIATED) {
      state = State.ASKING;
      due = now;
    }
  }

  void release() {
    if (state == State.ASSOCIATED) {
      requests.accept(Messages.release());
    }
    state = State.OFFLINE;
  }
}

package concord.capture.internal.port;

import java.io.IOException;

/** A device that had called has finished. That is no fault: some call anew for each message. */
public final class CallEndedException extends IOException {
  CallEndedException() {
    super("the caller hung up");
  }
}

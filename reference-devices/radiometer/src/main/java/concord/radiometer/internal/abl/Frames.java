package concord.radiometer.internal.abl;

import concord.api.Output;
import concord.api.Rejection;

/**
 * The receiver of ASTM E1381. Analysers differ in which frames they end with ETB and which with
 * ETX, so the texts are simply joined and cut at each CR.
 */
final class Frames {
  private static final int NUMBERS = 8;
  private static final int NONE = -1;
  private static final int MAX_RECORD = 1 << 16;

  private final Messages messages;
  private final Output output;
  private final StringBuilder pending = new StringBuilder();
  private String lastFrame = "";
  private int lastNumber = NONE;
  private int strayNumber = NONE;
  private boolean inSession;

  Frames(Messages messages, Output output) {
    this.messages = messages;
    this.output = output;
  }

  boolean isInSession() {
    return inSession;
  }

  /** ENQ opens a session and EOT closes it. */
  void control(int control) {
    if (control == ControlBytes.EOT
        && lastNumber != NONE
        && strayNumber == NONE
        && lastFrame.endsWith(String.valueOf((char) ControlBytes.ETX))) {
      messages.end();
    }
    if (lastNumber != NONE) {
      giveUp();
    }
    inSession = control == ControlBytes.ENQ;
    if (inSession) {
      reply(ControlBytes.ACK);
    }
  }

  /** Takes a frame from its number to its ETB or ETX, and the checksum that came with it. */
  void frame(String frame, String checksum) {
    int number = frame.charAt(0) - '0';
    // A NUL, as a break on the line gives, adds nothing to the sum.
    if (!ControlBytes.checksum(frame).equalsIgnoreCase(checksum)
        || frame.indexOf(0) >= 0
        || number < 0
        || number >= NUMBERS) {
      refuse("a frame has a wrong checksum");
      return;
    }
    String text = frame.substring(1, frame.length() - 1);
    if (frame.equals(lastFrame)) {
      // The sender missed the ACK.
      strayNumber = NONE;
      reply(ControlBytes.ACK);
    } else if ((lastNumber != NONE && number == (lastNumber + 1) % NUMBERS)
        || (number == 1 && Messages.beginsMessage(text))) {
      take(number, frame, text);
    } else {
      // A sender repeats a refused frame. If the numbers run on instead, a frame is lost for good.
      if (strayNumber != NONE && strayNumber != NUMBERS && strayNumber != number) {
        giveUp();
      }
      refuse("a frame is out of sequence");
      strayNumber = number;
    }
  }

  void refuse(String reason) {
    strayNumber = strayNumber == NONE ? NUMBERS : strayNumber;
    output.rejected(Rejection.of(reason));
    reply(ControlBytes.NAK);
  }

  /**
   * Drops a message that is not whole. Its later frames are refused, so the sender begins it again.
   */
  void giveUp() {
    messages.abandon();
    pending.setLength(0);
    lastFrame = "";
    lastNumber = NONE;
    strayNumber = NONE;
    inSession = false;
  }

  private void take(int number, String frame, String text) {
    if (lastNumber == NONE || number != (lastNumber + 1) % NUMBERS) {
      messages.abandon();
      pending.setLength(0);
    }
    lastFrame = frame;
    lastNumber = number;
    strayNumber = NONE;
    pending.append(text);
    if (frame.charAt(frame.length() - 1) == ControlBytes.ETX) {
      pending.append('\r');
    }
    int end = pending.lastIndexOf("\r") + 1;
    pending.substring(0, end).lines().filter(line -> !line.isBlank()).forEach(messages::record);
    pending.delete(0, end);
    if (pending.length() > MAX_RECORD) {
      giveUp();
      refuse("a record is longer than 64 KiB");
    } else {
      reply(ControlBytes.ACK);
    }
  }

  private void reply(int control) {
    output.reply(new byte[] {(byte) control});
  }
}

package concord.radiometer.internal.abl;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import concord.api.Decoder;
import concord.api.Output;
import concord.api.Rejection;
import concord.signal.hl7.Hl7Message;
import concord.signal.text.LineDecoder;
import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.util.List;

/**
 * Tells the link layers apart by their control bytes: ASTM E1381 frames, an envelope (SOH to EOT,
 * or MLLP's VT to FS), and bare lines.
 */
final class Link implements Decoder {
  /** The receiver's timer of E1381. */
  private static final Duration TIMEOUT = Duration.ofSeconds(30);

  /** Bare HL7 has no last record, so only a pause ends a message. */
  private static final Duration PAUSE = Duration.ofSeconds(2);

  /**
   * The later editions of the standard allow 64,000 in a frame; a whole message has a few thousand.
   */
  private static final int MAX_TEXT = 1 << 17;

  private enum State {
    BETWEEN,
    FRAME,
    CHECKSUM,
    ENVELOPE
  }

  private final Messages messages;
  private final Output output;
  private final Frames frames;
  private final Decoder bareLines;
  private final StringBuilder text = new StringBuilder();
  private final ByteArrayOutputStream bare = new ByteArrayOutputStream();
  private State state = State.BETWEEN;
  private int opener;
  private int checksumAt;
  private boolean hasFraming;
  private boolean isFile;
  private boolean afterPause;
  private Duration now = Duration.ZERO;
  private Duration lastByte = Duration.ZERO;

  Link(Messages messages, Output output) {
    this.messages = messages;
    this.output = output;
    this.frames = new Frames(messages, output);
    this.bareLines = new LineDecoder(output, line -> messages.record(line.text()));
  }

  @Override
  public void beginFile() {
    isFile = true;
  }

  @Override
  public void accept(byte[] bytes) {
    lastByte = now;
    for (byte next : bytes) {
      next(next & 0xff);
      afterPause = false;
    }
    passOnBare();
  }

  @Override
  public void tick(Duration elapsed) {
    now = elapsed;
    Duration quiet = now.minus(lastByte);
    afterPause = quiet.compareTo(PAUSE) > 0;
    if (quiet.compareTo(TIMEOUT) > 0) {
      giveUp();
    } else if (afterPause && !hasFraming && messages.isHl7()) {
      messages.end();
    }
  }

  @Override
  public void interrupted() {
    bareLines.interrupted();
    giveUp();
  }

  @Override
  public void finish() {
    bareLines.finish();
    if (!hasFraming) {
      messages.end();
    }
    giveUp();
  }

  private void next(int next) {
    if (state == State.ENVELOPE
        && next == (opener == ControlBytes.SOH ? ControlBytes.EOT : ControlBytes.FS)) {
      closeEnvelope();
    } else if (isFrameUnderWay()) {
      text.append((char) next);
      afterText(next);
    } else if (next == ControlBytes.STX || next == ControlBytes.SOH || next == ControlBytes.VT) {
      dropText();
      opener = next;
      state = next == ControlBytes.STX ? State.FRAME : State.ENVELOPE;
    } else if (next == ControlBytes.ENQ || next == ControlBytes.EOT) {
      dropText();
      frames.control(next);
    } else if (state == State.BETWEEN) {
      // Once there has been framing, what lies outside it has had no checksum and is not read.
      if (!hasFraming) {
        bare.write(next);
      }
    } else {
      text.append((char) next);
      afterText(next);
    }
  }

  /**
   * A sender never breaks off a frame without a pause, so a control byte in the midst of one is
   * damage, and the frame must get its NAK. A file shows no pauses, and awaits no answer.
   */
  private boolean isFrameUnderWay() {
    return !isFile
        && !afterPause
        && frames.isInSession()
        && (state == State.FRAME || state == State.CHECKSUM);
  }

  private void afterText(int last) {
    if (text.length() > MAX_TEXT || !hasRightStart()) {
      dropText();
    } else if (state == State.FRAME && (last == ControlBytes.ETX || last == ControlBytes.ETB)) {
      state = State.CHECKSUM;
      checksumAt = text.length();
    } else if (state == State.FRAME && last == '\n') {
      frames.refuse("a frame has no end");
      reset();
    } else if (state == State.CHECKSUM && text.length() == checksumAt + 2) {
      hasFraming = true;
      frames.frame(text.substring(0, checksumAt), text.substring(checksumAt));
      reset();
    }
  }

  /** A stray control byte must not swallow the bare lines after it. */
  private boolean hasRightStart() {
    if (state == State.ENVELOPE) {
      return text.length() != 4 || text.toString().matches("(?s)\\s*(H.*|MS?H?.?)");
    }
    return hasFraming || frames.isInSession() || Character.isDigit(text.charAt(0));
  }

  private void closeEnvelope() {
    hasFraming = true;
    messages.abandon();
    List<String> records = text.toString().lines().filter(line -> !line.isBlank()).toList();
    records.forEach(messages::record);
    boolean whole = messages.end();
    if (!records.isEmpty() && Hl7Message.begins(records.get(0))) {
      Hl7Message message = Hl7Message.of(records);
      String closer =
          opener == ControlBytes.SOH
              ? String.valueOf((char) ControlBytes.EOT)
              : (char) ControlBytes.FS + "\r";
      for (String code : message.requestedAcknowledgements(whole)) {
        output.reply(((char) opener + message.acknowledgement(code) + closer).getBytes(ISO_8859_1));
      }
    } else {
      output.reply(new byte[] {(byte) (whole ? ControlBytes.ACK : ControlBytes.NAK)});
    }
    reset();
  }

  private void dropText() {
    passOnBare();
    if (state != State.BETWEEN) {
      output.rejected(Rejection.of("a frame or envelope was cut short"));
    }
    reset();
  }

  private void reset() {
    state = State.BETWEEN;
    text.setLength(0);
  }

  private void passOnBare() {
    bareLines.accept(bare.toByteArray());
    bare.reset();
  }

  private void giveUp() {
    dropText();
    frames.giveUp();
  }
}

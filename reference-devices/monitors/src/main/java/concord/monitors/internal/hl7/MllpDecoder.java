package concord.monitors.internal.hl7;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import concord.api.Connection;
import concord.api.Decoder;
import concord.api.Output;
import concord.api.Rejection;
import concord.signal.hl7.Fields;
import concord.signal.hl7.Hl7Message;
import concord.signal.text.BadLineException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/**
 * Takes messages out of their MLLP envelopes and acknowledges them. In a file they may also stand
 * bare.
 */
final class MllpDecoder implements Decoder {
  static final char START = 0x0b;
  static final char END = 0x1c;

  private static final int MAX_CHARACTERS = 1 << 20;
  private static final String BYTE_ORDER_MARK = "\u00ef\u00bb\u00bf";

  private final MonitorMessages messages;
  private final Output output;

  /**
   * One character a byte. All that is read is ASCII, and the rest goes back in an answer as it
   * came.
   */
  private final StringBuilder segment = new StringBuilder();

  private final List<String> segments = new ArrayList<>();
  private int characters;
  private boolean inEnvelope;
  private boolean isFile;

  MllpDecoder(MonitorMessages messages, Output output) {
    this.messages = messages;
    this.output = output;
  }

  @Override
  public void beginFile() {
    isFile = true;
  }

  @Override
  public void tick(Duration elapsed) {
    if (!isFile) {
      messages.tick(elapsed);
    }
  }

  @Override
  public void accept(byte[] bytes) {
    for (byte next : bytes) {
      take((char) Byte.toUnsignedInt(next));
    }
  }

  @Override
  public void connected(Connection connection) {
    messages.connected();
  }

  @Override
  public void interrupted() {
    drop();
    messages.flush();
  }

  /** A last segment with no end is read only if it has not lost its status. */
  @Override
  public void finish() {
    if (!inEnvelope && isFile) {
      if (segment.toString().startsWith("OBX")
          && Observation.isComplete(Fields.of(segment.toString(), '|', '^', 1))) {
        endSegment();
      }
      endMessage();
    }
    interrupted();
  }

  private void take(char next) {
    if (next == START) {
      drop();
      inEnvelope = true;
    } else if (next == END) {
      endSegment();
      if (inEnvelope) {
        endMessage();
      }
      drop();
    } else if (next == '\r' || next == '\n') {
      endSegment();
    } else if (characters + segment.length() < MAX_CHARACTERS) {
      segment.append(next);
    } else {
      drop();
    }
  }

  private void endSegment() {
    String text = segment.toString().replace(BYTE_ORDER_MARK, "").strip();
    segment.setLength(0);
    if (Hl7Message.begins(text) && !segments.isEmpty()) {
      if (isFile && !inEnvelope) {
        endMessage();
      } else {
        reject();
      }
    }
    if (Hl7Message.begins(text) || (!segments.isEmpty() && !text.isEmpty())) {
      segments.add(text);
      characters += text.length();
    }
  }

  private void endMessage() {
    if (segments.isEmpty()) {
      return;
    }
    Hl7Message message = Hl7Message.of(segments);
    clear();
    boolean accepted = true;
    try {
      messages.read(message, isFile);
    } catch (BadLineException bad) {
      output.rejected(Rejection.of(String.valueOf(bad.getMessage())));
      accepted = false;
    }
    // Monitors fill MSH-15 and MSH-16 as they like, and a Mindray stops unless it gets an AA.
    if (inEnvelope && !message.declinesAcknowledgement()) {
      output.reply(envelope(message.acknowledgement(accepted ? "AA" : "AE")));
    }
  }

  static byte[] envelope(String message) {
    return (START + message + END + "\r").getBytes(ISO_8859_1);
  }

  private void drop() {
    reject();
    segment.setLength(0);
    inEnvelope = false;
  }

  private void reject() {
    if (!segments.isEmpty()) {
      output.rejected(
          Rejection.of(
              inEnvelope || isFile
                  ? "a message was never finished"
                  : "a message came without its MLLP envelope"));
    }
    clear();
  }

  private void clear() {
    segments.clear();
    characters = 0;
  }
}

package concord.signal.hl7;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** A message's header, MSH, and the segments after it. */
public record Hl7Message(Fields header, List<Fields> segments) {
  private static final Pattern START = Pattern.compile("MSH\\p{Punct}{5}");
  private static final int ACCEPT_TYPE = 15;
  private static final int APPLICATION_TYPE = 16;

  /** Whether this is the first segment of a message. */
  public static boolean begins(String segment) {
    return START.matcher(segment).lookingAt();
  }

  /** Reads segments of which the first {@link #begins} a message. */
  public static Hl7Message of(List<String> segments) {
    String first = segments.get(0);
    char fieldMark = first.charAt(3);
    char componentMark = first.charAt(4);
    // In MSH alone, the field mark itself counts as field 1.
    return new Hl7Message(
        Fields.of(first, fieldMark, componentMark, 0),
        segments.stream()
            .skip(1)
            .map(text -> Fields.of(text, fieldMark, componentMark, 1))
            .toList());
  }

  /**
   * The codes that the sender asks for in MSH-15 and MSH-16, in the order in which to send them. If
   * it asks nothing, it gets the application's answer.
   */
  public List<String> requestedAcknowledgements(boolean accepted) {
    List<String> codes = new ArrayList<>();
    if (asks(header.text(ACCEPT_TYPE), accepted)) {
      codes.add(accepted ? "CA" : "CE");
    }
    if (header.text(APPLICATION_TYPE).isEmpty() || asks(header.text(APPLICATION_TYPE), accepted)) {
      codes.add(accepted ? "AA" : "AE");
    }
    return codes;
  }

  /** Whether the sender has said that it wants no acknowledgement of either kind. */
  public boolean declinesAcknowledgement() {
    return header.text(ACCEPT_TYPE).equals("NE") && header.text(APPLICATION_TYPE).equals("NE");
  }

  private static boolean asks(String condition, boolean accepted) {
    return condition.equals("AL") || condition.equals(accepted ? "SU" : "ER");
  }

  /**
   * The answer with a code such as AA. A decoder has no clock, so it bears the message's own time.
   */
  public String acknowledgement(String code) {
    return "MSH|^~\\&|Concord||%s|%s|%s||ACK^%s|%s%s|P|%s\rMSA|%s|%s\r"
        .formatted(
            header.text(3),
            header.text(4),
            header.text(7),
            header.component(9, 2),
            code.charAt(0),
            header.text(10),
            header.text(12),
            code,
            header.text(10));
  }
}

package concord.radiometer.internal.abl;

import concord.api.Output;
import concord.api.Rejection;
import concord.signal.text.BadLineException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Gathers records into messages. Only a whole one is read: a later record may disown an earlier
 * value.
 */
final class Messages {
  private static final int MAX_CHARACTERS = 1 << 18;
  private static final Pattern START = Pattern.compile("(?s)(H\\p{Punct}{4}|MSH\\p{Punct}{5}).*");

  private final Results results;
  private final Output output;
  private final List<String> records = new ArrayList<>();
  private int characters;
  private boolean lastWasRead;

  Messages(Results results, Output output) {
    this.results = results;
    this.output = output;
  }

  static boolean beginsMessage(String text) {
    return START.matcher(text).matches();
  }

  boolean isHl7() {
    return !records.isEmpty() && records.get(0).startsWith("MSH");
  }

  void record(String record) {
    if (beginsMessage(record)) {
      end();
    } else if (records.isEmpty()) {
      lastWasRead = false;
      output.rejected(Rejection.of("a record lies outside any message"));
      return;
    }
    records.add(record);
    characters += record.length();
    if (characters > MAX_CHARACTERS) {
      abandon();
    } else if (!isHl7()
        && record.startsWith("L")
        && (record.length() == 1 || record.charAt(1) == records.get(0).charAt(1))) {
      read(Astm::read);
    }
  }

  /**
   * No more records belong to the message in hand. Tells whether the last message could be read.
   */
  boolean end() {
    if (isHl7()) {
      read(Hl7::read);
    } else {
      abandon();
    }
    return lastWasRead;
  }

  void abandon() {
    if (!records.isEmpty()) {
      output.rejected(Rejection.of("a message was never finished"));
      lastWasRead = false;
      clear();
    }
  }

  private interface Grammar {
    List<Report> read(List<String> records) throws BadLineException;
  }

  private void read(Grammar grammar) {
    try {
      results.emit(grammar.read(records));
      lastWasRead = true;
    } catch (BadLineException bad) {
      output.rejected(Rejection.of(String.valueOf(bad.getMessage())));
      lastWasRead = false;
    }
    clear();
  }

  private void clear() {
    records.clear();
    characters = 0;
  }
}

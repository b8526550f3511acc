package concord.edf.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import concord.api.UnreadableInputException;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The fixed first part of a file. Its fields about the patient are not read.
 *
 * @param records -1 if the recorder never wrote their number
 * @param sampleBytes 2, or 3 in BDF
 * @param discontinuous whether there may be gaps between the records
 */
record FileHeader(
    LocalDateTime start,
    long records,
    double recordSeconds,
    int signals,
    int sampleBytes,
    boolean discontinuous,
    boolean simulated) {
  static final int BYTES = 256;

  /** In the field about the recording, where Concord writes a simulator's values. */
  static final String SIMULATED = "SIMULATED";

  private static final int MAX_SIGNALS = 2000;
  private static final Pattern THREE_NUMBERS =
      Pattern.compile(" ?(\\d\\d?)\\D ?(\\d\\d?)\\D ?(\\d\\d?|yy)");
  private static final Pattern FULL_YEAR = Pattern.compile("Startdate \\d\\d-\\w{3}-(\\d{4})\\b");

  static boolean begins(byte[] start) {
    String text = new String(start, 0, Math.min(start.length, BYTES), ISO_8859_1);
    return text.length() == BYTES
        && (text.startsWith("0       ") || text.startsWith("\u00ffBIOSEMI"))
        && text.indexOf('\n') < 0
        && text.substring(252).strip().matches("\\d+");
  }

  static FileHeader parse(byte[] bytes) {
    if (!begins(bytes)) {
      throw new UnreadableInputException(
          "it is not an EDF file, which would begin with the character 0 and a header of 256 bytes");
    }
    Fields fields = new Fields(bytes, 88);
    String recording = fields.text(80);
    LocalDateTime start = start(fields.text(8), fields.text(8), recording);
    fields.text(8);
    boolean discontinuous = fields.text(44).matches("[EB]DF\\+D.*");
    long records = (long) fields.number(8, "number of records", -1, 1e8);
    double seconds = fields.number(8, "length of a record", 0, 1e6);
    return new FileHeader(
        start,
        records,
        seconds,
        (int) fields.number(4, "number of signals", 1, MAX_SIGNALS),
        bytes[0] == '0' ? 2 : 3,
        discontinuous,
        recording.contains(SIMULATED));
  }

  /** Two digits stand for 1985 to 2084. Some recorders write colons, or 60 and more seconds. */
  private static LocalDateTime start(String date, String time, String recording) {
    Matcher day = THREE_NUMBERS.matcher(date);
    Matcher clock = THREE_NUMBERS.matcher(time);
    Matcher fullYear = FULL_YEAR.matcher(recording);
    try {
      if (day.matches() && clock.matches()) {
        int year =
            fullYear.lookingAt()
                ? Integer.parseInt(fullYear.group(1))
                : 1985 + (Integer.parseInt(day.group(3)) + 15) % 100;
        return LocalDateTime.of(
                year,
                Integer.parseInt(day.group(2)),
                Integer.parseInt(day.group(1)),
                Integer.parseInt(clock.group(1)),
                Integer.parseInt(clock.group(2)))
            .plusSeconds(Integer.parseInt(clock.group(3)));
      }
    } catch (DateTimeException | NumberFormatException impossible) {
      // Refused below.
    }
    throw new UnreadableInputException(
        "its header gives the start as '%s %s', where dd.mm.yy hh.mm.ss is expected. Export the file again, or repair its header"
            .formatted(date, time));
  }
}

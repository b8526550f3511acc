package concord.monitors.internal.hl7;

import concord.api.DeviceTime;
import concord.api.Quality;
import concord.monitors.internal.common.MonitorChannels;
import concord.monitors.internal.common.Term;
import concord.signal.hl7.Fields;
import concord.signal.hl7.Hl7Message;
import concord.signal.text.BadLineException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * One OBX, with what the segments before it say.
 *
 * @param bed PV1-3
 * @param patient PID-3, which is compared and never passed on
 * @param time from OBX-14 or else OBR-7, if either has one
 */
record Observation(Fields row, String bed, String patient, Optional<DeviceTime> time) {
  private static final int STATUS = 11;
  private static final int MEASUREMENTS = 2;
  private static final int UNITS = 4;
  private static final Pattern HEX_CODE = Pattern.compile("(\\p{XDigit}{4})-(\\p{XDigit}{4})");
  private static final Pattern NUMBER = Pattern.compile("\\(?([-+]?\\d{1,9}(?:\\.\\d{1,9})?)\\)?");
  private static final Set<Double> NO_VALUE = Set.of(-999.0, -99.9, -100.0);

  static List<Observation> allIn(Hl7Message message) throws BadLineException {
    List<Observation> all = new ArrayList<>();
    String bed = "";
    String patient = "";
    Optional<DeviceTime> ordered = Optional.empty();
    for (Fields segment : message.segments()) {
      switch (segment.name()) {
        case "PID" -> {
          patient = segment.component(3, 1);
          bed = "";
        }
        case "PV1" -> bed = String.join("^", segment.components(3)).replaceFirst("\\^+$", "");
        case "OBR" -> ordered = segment.time(7).isPresent() ? segment.time(7) : segment.time(14);
        case "OBX" ->
            all.add(
                new Observation(
                    segment,
                    bed,
                    patient,
                    segment.time(14).isPresent() ? segment.time(14) : ordered));
        default -> {}
      }
    }
    return all;
  }

  static boolean isComplete(Fields row) {
    return !row.text(STATUS).isEmpty();
  }

  /** Names and coding systems vary, so only the code counts. */
  Optional<Term> term() {
    return code(row.component(3, 1), MEASUREMENTS).flatMap(Term::withCode);
  }

  String name() {
    return row.component(3, 2);
  }

  /** Where in the monitor it was measured. */
  String position() {
    return row.text(4);
  }

  String equipment() {
    return row.component(18, 1);
  }

  String unit() {
    return code(row.component(6, 1), UNITS).map(MonitorChannels::unit).orElse(row.component(6, 1));
  }

  /**
   * Philips writes a code's partition and term in hexadecimal, and others as one decimal number.
   */
  private static Optional<Integer> code(String text, int partition) {
    Matcher hex = HEX_CODE.matcher(text);
    long whole =
        hex.matches()
            ? Long.parseLong(hex.group(1) + hex.group(2), 16)
            : text.matches("\\d{1,9}") ? Long.parseLong(text) : 0;
    return whole >> 16 == partition ? Optional.of((int) whole & 0xffff) : Optional.empty();
  }

  /** NaN if there is none. */
  double value() {
    return number(row.text(5));
  }

  static double number(String text) {
    Matcher number = NUMBER.matcher(text);
    return number.matches() ? Double.parseDouble(number.group(1)) : Double.NaN;
  }

  double measuredValue() {
    return NO_VALUE.contains(value()) ? Double.NaN : value();
  }

  boolean isSpotValue() {
    return row.text(17).contains("APERIODIC");
  }

  boolean isDemonstration() {
    return marks().contains("DEMO");
  }

  /**
   * Flags with the best quality that each allows. Alarm marks such as H and L say nothing against a
   * value.
   */
  Map<String, Quality> flags() {
    Map<String, Quality> flags = new TreeMap<>();
    for (String mark : marks()) {
      switch (mark) {
        case "", "N", "H", "L", "HH", "LL", "A", "AA", "ALM", "ALACT", "ALINH" -> {}
        case "DEMO" -> flags.put("demo", Quality.INVALID);
        case "TEST" -> flags.put("test_data", Quality.INVALID);
        case "CAL" -> flags.put("calibrating", Quality.INVALID);
        case "INV", "NAV" -> flags.put("monitor_invalid", Quality.INVALID);
        case "<", ">" -> flags.put("out_of_range", Quality.INVALID);
        default -> flags.put("monitor_doubt", Quality.QUESTIONABLE);
      }
    }
    switch (row.text(STATUS)) {
      case "", "R", "F", "C" -> {}
      case "X", "D", "W" -> flags.put("monitor_invalid", Quality.INVALID);
      default -> flags.put("not_final", Quality.QUESTIONABLE);
    }
    if (row.text(5).startsWith("(")) {
      flags.put("monitor_doubt", Quality.QUESTIONABLE);
    }
    if (isSpotValue()) {
      flags.put("spot", Quality.GOOD);
    }
    return flags;
  }

  private List<String> marks() {
    return Stream.of(row.text(8).split("~", -1))
        .map(mark -> mark.replaceFirst("\\^.*", ""))
        .toList();
  }
}

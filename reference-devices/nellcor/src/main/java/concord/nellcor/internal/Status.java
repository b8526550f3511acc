package concord.nellcor.internal;

import static java.util.stream.Collectors.joining;

import concord.api.Quality;
import concord.api.Sample;
import java.util.List;
import java.util.stream.Stream;

/**
 * The codes at the end of a line, from the manuals. The quality given to each is Concord's
 * judgement.
 */
enum Status {
  AO("alarms off"),
  AS("alarm silenced"),
  LB("battery low"),
  PH("pulse high"),
  PL("pulse low"),
  SH("SpO2 high"),
  SL("SpO2 low"),
  MO("motion", Quality.QUESTIONABLE),
  PS("pulse_search", Quality.QUESTIONABLE),
  LP("pulse_lost", Quality.INVALID),
  LM("pulse_lost_in_motion", Quality.INVALID),
  SD("no_sensor", Quality.INVALID),
  SO("sensor_off", Quality.INVALID),
  UNKNOWN("unknown_status", Quality.QUESTIONABLE);

  private final String meaning;
  private final Quality quality;

  /** One that concerns the alarms, and not the values. */
  Status(String meaning) {
    this(meaning, Quality.GOOD);
  }

  Status(String meaning, Quality quality) {
    this.meaning = meaning;
    this.quality = quality;
  }

  static Status of(String code) {
    return Stream.of(values())
        .filter(status -> status.name().equals(code))
        .findFirst()
        .orElse(UNKNOWN);
  }

  static String alarms(List<Status> all) {
    return all.stream()
        .filter(status -> status.quality == Quality.GOOD)
        .map(status -> status.meaning)
        .collect(joining(", "));
  }

  Sample judge(Sample sample) {
    return quality == Quality.GOOD ? sample : sample.flagged(meaning, quality);
  }
}

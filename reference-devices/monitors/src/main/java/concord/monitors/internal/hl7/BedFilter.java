package concord.monitors.internal.hl7;

import static java.util.stream.Collectors.toSet;

import concord.api.DeviceTime;
import concord.api.Event;
import concord.api.Output;
import concord.api.Settings;
import concord.api.UnreadableInputException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Lets through the observations of one bed, and none at all once two cannot be told apart. */
final class BedFilter {
  private final Optional<String> wanted;
  private final boolean takesAnyPatient;
  private final Output output;

  /** What must stay the same, by what it is of. Senders may leave any of it empty. */
  private final Map<String, String> identity = new HashMap<>();

  private boolean isMixed;
  private boolean toldOfOthers;
  private boolean hasMatched;

  BedFilter(Settings settings, Output output) {
    this.wanted = settings.find(Hl7Driver.BED);
    this.takesAnyPatient = settings.get(Hl7Driver.ANY_PATIENT);
    this.output = output;
  }

  /**
   * @throws UnreadableInputException for a file that holds two beds
   */
  List<Observation> select(String sender, List<Observation> all, boolean isFile) {
    List<Observation> chosen = wanted.map(bed -> matching(bed, all)).orElse(all);
    for (Observation next : chosen) {
      String other = isMixed ? "" : difference(sender, next);
      if (!other.isEmpty()) {
        refuse(other, isFile);
      }
    }
    return isMixed ? List.of() : chosen;
  }

  /** A monitor may name itself on only one row of a patient's. */
  private List<Observation> matching(String bed, List<Observation> all) {
    Set<List<String>> places =
        all.stream()
            .filter(next -> next.equipment().equalsIgnoreCase(bed))
            .map(next -> List.of(next.bed(), next.patient()))
            .collect(toSet());
    List<Observation> chosen =
        all.stream()
            .filter(
                next ->
                    isAt(bed, next)
                        || next.equipment().equalsIgnoreCase(bed)
                        || (next.equipment().isEmpty()
                            && places.contains(List.of(next.bed(), next.patient()))))
            .toList();
    hasMatched |= !chosen.isEmpty();
    if (!hasMatched && !all.isEmpty() && !toldOfOthers) {
      toldOfOthers = true;
      warn(
          "a message for %s was ignored, and none has come yet for the bed '%s'"
              .formatted(shown(all.get(0).bed()), bed));
    }
    return chosen;
  }

  /**
   * PV1-3 is the ward, the room and the bed, and a room may have the number of another room's bed.
   */
  private static boolean isAt(String bed, Observation next) {
    return next.bed().equalsIgnoreCase(bed)
        || next.bed()
            .replaceFirst("^([^^]*\\^){1,2}", "")
            .replaceFirst("\\^.*", "")
            .equalsIgnoreCase(bed);
  }

  /**
   * How an observation shows that it has another source than those before; empty if it does not.
   */
  private String difference(String sender, Observation next) {
    boolean isUnnamed =
        next.bed().isEmpty()
            && next.patient().isEmpty()
            && next.term().filter(term -> !term.isWave()).isPresent();
    if (changes("bed", next.bed())
        || (isUnnamed
            && (identity.containsKey("bed")
                || (identity.containsKey("patient") && !takesAnyPatient)))) {
      return "two beds, %s and %s"
          .formatted(shown(identity.getOrDefault("bed", "")), shown(next.bed()));
    }
    if (changes("sender", sender)
        || (next.term().isPresent()
            && changes(next.term().get() + next.position(), next.equipment()))) {
      return "two monitors";
    }
    return changes("patient", next.patient()) && !takesAnyPatient ? "two patients" : "";
  }

  private boolean changes(String what, String value) {
    return !value.isEmpty() && !identity.computeIfAbsent(what, first -> value).equals(value);
  }

  private void refuse(String other, boolean isFile) {
    String problem =
        "the messages are from "
            + other
            + ". Name the one bed with the setting 'bed', or if the patient is the same, set 'any_patient'";
    if (isFile) {
      throw new UnreadableInputException(problem);
    }
    isMixed = true;
    warn(
        problem
            + ", and reprocess. Until then no more values are taken, and those so far may be the other's");
  }

  private static String shown(String bed) {
    return bed.isEmpty()
        ? "an unnamed bed"
        : "'" + bed.substring(0, Math.min(bed.length(), 60)) + "'";
  }

  private void warn(String text) {
    output.event(new Event(Event.Kind.WARNING, text, DeviceTime.NONE));
  }
}

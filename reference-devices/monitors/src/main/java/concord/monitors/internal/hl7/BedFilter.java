package concord.monitors.internal.hl7;

import static java.util.stream.Collectors.toSet;

import concord.api.DeviceTime;
import concord.api.Event;
import concord.api.Output;
import concord.api.UnreadableInputException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Lets through the observations of one bed, and none at all once two cannot be told apart. */
final class BedFilter {
  private final Optional<String> wanted;
  private final Output output;

  /** What must stay the same, by what it is of. Senders may leave any of it empty. */
  private final Map<String, String> identity = new HashMap<>();

  private String patient = "";
  private boolean isMixed;
  private boolean toldOfOthers;
  private boolean hasMatched;

  BedFilter(Optional<String> wanted, Output output) {
    this.wanted = wanted;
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
          "a message for %s was passed over, and none has come yet for the bed '%s'"
              .formatted(shown(all.get(0).bed()), bed));
    }
    return chosen;
  }

  private static boolean isAt(String bed, Observation next) {
    return next.bed().equalsIgnoreCase(bed)
        || Stream.of(next.bed().split("[\\^&]", -1)).anyMatch(bed::equalsIgnoreCase);
  }

  /**
   * How an observation shows that it has another source than those before; empty if it does not.
   */
  private String difference(String sender, Observation next) {
    if (changes("bed", next.bed())) {
      return "two beds, %s and %s"
          .formatted(shown(identity.getOrDefault("bed", "")), shown(next.bed()));
    }
    if (changes("sender", sender)
        || (next.term().isPresent()
            && changes(next.term().get() + next.position(), next.equipment()))) {
      return "two monitors";
    }
    boolean isNewPatient =
        !patient.isEmpty() && !next.patient().isEmpty() && !patient.equals(next.patient());
    patient = next.patient().isEmpty() ? patient : next.patient();
    if (isNewPatient && wanted.isPresent()) {
      warn("the patient's id on the monitor has changed. Check that it is still your subject");
      return "";
    }
    return isNewPatient ? "two patients" : "";
  }

  private boolean changes(String what, String value) {
    return !value.isEmpty() && !identity.computeIfAbsent(what, first -> value).equals(value);
  }

  private void refuse(String other, boolean isFile) {
    String problem = "the messages are from " + other + ". Name the one bed with the setting 'bed'";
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

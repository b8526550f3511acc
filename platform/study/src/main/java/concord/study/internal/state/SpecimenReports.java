package concord.study.internal.state;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Which run's report of each specimen counts: the latest among those of the subject who had it
 * first. An analyser's export or resend can hold an earlier subject's blood, which must stay
 * theirs.
 */
public final class SpecimenReports {
  private final Map<String, Run> counting = new HashMap<>();
  private final Map<String, List<Run>> reporting = new HashMap<>();
  private final Map<Claim, SortedSet<String>> contested = new LinkedHashMap<>();

  private record Claim(String owner, String claimant) {}

  SpecimenReports(List<Recording> recordings) {
    recordings.stream()
        .sorted(Comparator.comparing(recording -> recording.manifest().isBench()))
        .flatMap(
            recording ->
                recording.currentRuns().stream()
                    .filter(run -> !recording.excludesAllOf(run.device())))
        .forEach(run -> run.specimens().forEach(specimen -> add(specimen, run)));
  }

  /** The last word of a specimen's id, which is the analyser's sample number. */
  public static String name(String specimen) {
    return specimen.substring(specimen.lastIndexOf(' ') + 1);
  }

  /** A warning for each two subjects who were given the same specimens. */
  public List<String> doubts() {
    return contested.entrySet().stream()
        .map(
            claim ->
                "Blood results of %1$s were also received for %2$s: sample %3$s. They count only for %1$s. If they are not from %1$s, exclude that analyser in the recording of %1$s, and import only the right ones."
                    .formatted(
                        claim.getKey().owner(),
                        claim.getKey().claimant(),
                        claim.getValue().stream()
                            .map(SpecimenReports::name)
                            .collect(joining(", "))))
        .toList();
  }

  /** The other subjects whose recordings also hold reports of this one's blood. */
  public List<String> othersHolding(String owner) {
    return contested.keySet().stream()
        .filter(claim -> claim.owner().equals(owner))
        .map(Claim::claimant)
        .toList();
  }

  /** For a new recording: the same, but none unless it has blood gases, and any of its own. */
  public List<String> doubtsAbout(Recording recording) {
    if (recording.currentRuns().stream().noneMatch(Run::hasSpecimens)) {
      return List.of();
    }
    Stream<String> inherited =
        recording.currentRuns().stream()
            .filter(run -> run.amendments().inheritsClock())
            .map(
                run ->
                    "Some results of %1$s were received before, and keep the clock correction made then. If the analyser now gives their right times, run 'concord align --recording %2$s --device %1$s --offset 0'."
                        .formatted(run.device(), recording.id()));
    return Stream.concat(doubts().stream(), inherited).toList();
  }

  boolean isSuperseded(String specimen, Run run) {
    return counting.getOrDefault(specimen, run).id() != run.id();
  }

  /**
   * The owner's runs that reported a specimen, oldest first. One that is not among them is alone.
   */
  List<Run> beside(Run run, String specimen) {
    List<Run> all = reporting.getOrDefault(specimen, List.of());
    return all.contains(run) ? all : List.of(run);
  }

  private void add(String specimen, Run run) {
    Run earlier = counting.getOrDefault(specimen, run);
    Claim claim = new Claim(earlier.manifest().subject(), run.manifest().subject());
    if (!claim.owner().equals(claim.claimant())) {
      contested.computeIfAbsent(claim, first -> new TreeSet<>()).add(specimen);
      return;
    }
    reporting.computeIfAbsent(specimen, first -> new ArrayList<>()).add(run);
    if (revisions(run).getOrDefault(specimen, 0L)
        >= revisions(earlier).getOrDefault(specimen, 0L)) {
      counting.put(specimen, run);
    }
  }

  private static Map<String, Long> revisions(Run run) {
    return run.summary().tally().specimens();
  }
}

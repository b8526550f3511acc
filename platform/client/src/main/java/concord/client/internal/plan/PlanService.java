package concord.client.internal.plan;

import concord.analysis.internal.comparison.Comparer;
import concord.analysis.internal.comparison.ComparisonPlan;
import concord.analysis.internal.comparison.ComparisonResult;
import concord.analysis.internal.criteria.Criteria;
import concord.client.BloodDraws;
import concord.client.common.InvalidRequestException;
import concord.common.internal.io.Disk;
import concord.common.internal.message.RefusedException;
import concord.common.internal.message.Spelling;
import concord.common.internal.text.UserText;
import concord.common.internal.toml.TomlLibrary;
import concord.common.internal.toml.TomlSection;
import concord.common.internal.toml.TomlText;
import concord.report.internal.content.Results;
import concord.study.internal.event.GovernanceEvent;
import concord.study.internal.event.Privilege;
import concord.study.internal.folder.StudyFolder;
import concord.study.internal.state.PlanVersion;
import concord.study.internal.state.StudyState;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Enters a study's analysis plan in its ledger, and runs the version that is there. */
public final class PlanService {
  private final StudyFolder study;

  public PlanService(StudyFolder study) {
    this.study = study;
  }

  public Path file() {
    return study.folder().resolve(PlanFile.NAME).normalize();
  }

  /** Never replaces a file. */
  public void writeTemplate() throws IOException {
    if (Files.exists(file())) {
      throw new RefusedException(
          file() + " is already there. Edit it, and then run 'concord plan --enter'.");
    }
    Disk.publish(file(), PlanFile.template());
  }

  /** Gives whether the file, or a set of the study's own criteria that it names, had changed. */
  public boolean enter(Optional<String> reason) throws IOException {
    study.require(Privilege.CORRECT);
    reason.ifPresent(text -> UserText.check(text, "A reason"));
    GovernanceEvent.AnalysisPlanned plan = readFile(reason);
    Optional<PlanVersion> last = last(study.state());
    if (last.filter(version -> isSame(version.plan(), plan)).isPresent()) {
      return false;
    }
    if (last.isPresent() && reason.isEmpty()) {
      throw new RefusedException(
          "The plan has changed since version "
              + last.get().number()
              + ", so it needs a reason for the audit trail. Give --reason.");
    }
    study.append(state -> List.of(plan));
    return true;
  }

  /** The keys of each comparison in the file, by its name. */
  public Map<String, Map<String, List<String>>> comparisons() throws IOException {
    return Files.exists(file()) ? PlanFile.keysIn(TomlSection.read(file())) : Map.of();
  }

  /**
   * Replaces one comparison in the file, or with no keys removes it. A faulty plan is not written.
   */
  public void save(String name, Map<String, List<String>> keys) throws IOException {
    study.require(Privilege.CORRECT);
    String before = Files.exists(file()) ? TomlSection.read(file()).source() : "format = 1\n";
    String text =
        new TomlText(before)
            .withTable("comparisons." + name, keys.isEmpty() ? "" : PlanFile.table(name, keys));
    TomlSection plan = TomlSection.parse(PlanFile.NAME, text);
    if (!PlanFile.keysIn(plan).isEmpty()) {
      check(plan, Optional.empty());
    }
    Disk.replace(file(), text);
  }

  /** Whether there is a file that the ledger does not have as it is. */
  public boolean hasUnenteredChanges() throws IOException {
    Optional<PlanVersion> last = last(study.state());
    try {
      return Files.exists(file())
          && (last.isEmpty() || !isSame(last.get().plan(), readFile(Optional.empty())));
    } catch (RefusedException faulty) {
      // Only a sound file is ever entered.
      return true;
    }
  }

  /** Runs all comparisons of a version on one state of the study. */
  public List<Results.Input> run(PlanVersion version) throws IOException {
    Map<String, List<ComparisonPlan>> planned =
        PlanFile.read(
            TomlSection.parse(
                "Version " + version.number() + " of the plan", version.plan().text()),
            name -> entered(version.plan(), name));
    Iterator<ComparisonResult> results =
        new Comparer(study, study.notices())
            .compare(planned.values().stream().flatMap(List::stream).toList())
            .iterator();
    List<Results.Input> inputs = new ArrayList<>();
    planned.forEach(
        (name, tests) ->
            inputs.add(
                Results.Input.of(
                    name, Stream.generate(results::next).limit(tests.size()).toList())));
    return inputs;
  }

  private GovernanceEvent.AnalysisPlanned readFile(Optional<String> reason) throws IOException {
    if (!Files.exists(file())) {
      throw new RefusedException(
          "There is no " + file() + ". 'concord plan --new' writes one to fill in.");
    }
    return check(TomlSection.read(file()), reason);
  }

  private GovernanceEvent.AnalysisPlanned check(TomlSection root, Optional<String> reason)
      throws IOException {
    Map<String, String> ownCriteria = new TreeMap<>();
    PlanFile.read(root, name -> keep(name, ownCriteria)).values().stream()
        .flatMap(List::stream)
        .flatMap(plan -> Stream.of(plan.test(), plan.reference()))
        .forEach(this::requireDevice);
    return new GovernanceEvent.AnalysisPlanned(root.source(), ownCriteria, reason.orElse(null));
  }

  /**
   * The text of the study's own criteria goes with the plan, so that editing them later changes no
   * verdict.
   */
  private Criteria keep(String name, Map<String, String> ownCriteria) throws IOException {
    if (TomlLibrary.isPath(name)) {
      throw new InvalidRequestException(
          "criteria",
          "takes names in a plan, and no paths. Put the file in the study's folder 'criteria', and give its name without .toml.");
    }
    TomlSection found = Criteria.find(name, study.folder());
    if (Criteria.builtIn(name)
        .filter(shipped -> shipped.source().equals(found.source()))
        .isEmpty()) {
      ownCriteria.put(name, found.source());
    }
    return Criteria.read(name, found);
  }

  private static Criteria entered(GovernanceEvent.AnalysisPlanned plan, String name)
      throws IOException {
    String own = plan.criteria().get(name);
    return Criteria.read(
        name,
        own != null
            ? TomlSection.parse(name, own)
            : Criteria.builtIn(name)
                .orElseThrow(
                    () ->
                        new RefusedException(
                            "The plan uses the criteria '"
                                + name
                                + "', which this release of Concord does not have.")));
  }

  /**
   * Channels are known only once they have values, but a slip in a device's name can be caught now.
   */
  private void requireDevice(String channel) {
    String device = ComparisonPlan.deviceOf(channel);
    List<String> known = List.copyOf(study.config().deviceKeys().keySet());
    if (!(known.contains(device) || device.equals(BloodDraws.TYPED)) || !channel.contains(".")) {
      throw new RefusedException(
          "%s names '%s', which is not a device of study.toml and its channel, as in proto.spo2. %s"
              .formatted(file(), channel, Spelling.advice(device, known)));
    }
  }

  private static Optional<PlanVersion> last(StudyState state) {
    return PlanVersion.all(state).stream().reduce((earlier, later) -> later);
  }

  private static boolean isSame(
      GovernanceEvent.AnalysisPlanned one, GovernanceEvent.AnalysisPlanned other) {
    return one.text().equals(other.text()) && one.criteria().equals(other.criteria());
  }
}

package concord.client;

import static concord.client.internal.check.Arguments.requireNoNull;

import concord.client.analysis.PlanInfo;
import concord.client.common.InvalidRequestException;
import concord.client.internal.plan.PlanService;
import concord.client.internal.runtime.ComparisonOutput;
import concord.client.internal.runtime.StudyContext;
import concord.common.internal.message.RefusedException;
import concord.study.internal.state.PlanVersion;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A study's analysis plan. It is written in analysis.toml, and counts once it is entered in the
 * ledger.
 */
public final class AnalysisPlan {
  private final StudyContext context;

  AnalysisPlan(StudyContext context) {
    this.context = context;
  }

  /** Writes a commented analysis.toml to fill in, and returns its path. It never replaces one. */
  public Path writeTemplate() {
    return context.call(
        () -> {
          service().writeTemplate();
          return service().file();
        });
  }

  /** The comparisons that analysis.toml now has, by name, each with the values of its keys. */
  public Map<String, Map<String, List<String>>> comparisons() {
    return context.call(() -> service().comparisons());
  }

  /** Adds or replaces a comparison in analysis.toml. It counts only after {@link #enter}. */
  public void save(String name, Map<String, List<String>> keys) {
    requireNoNull(name, keys);
    if (keys.isEmpty()) {
      throw new InvalidRequestException("test", "is needed.");
    }
    context.run(() -> service().save(name, keys));
  }

  /** Removes a comparison from analysis.toml. */
  public void remove(String name) {
    requireNoNull(name);
    context.run(() -> service().save(name, Map.of()));
  }

  /**
   * Checks analysis.toml and enters it as the first version. Returns false if the ledger already
   * has it as it is.
   */
  public boolean enter() {
    return context.call(() -> service().enter(Optional.empty()));
  }

  /** The same with a reason, which every later version needs. */
  public boolean enter(String reason) {
    requireNoNull(reason);
    return context.call(() -> service().enter(Optional.of(reason)));
  }

  /** Oldest first. */
  public List<PlanInfo> versions() {
    return context.call(
        () ->
            PlanVersion.all(context.state()).stream()
                .map(
                    version ->
                        new PlanInfo(
                            version.number(),
                            version.entry().time(),
                            version.entry().user(),
                            Optional.ofNullable(version.plan().reason()),
                            version.recordingsBefore(),
                            version.plan().text()))
                .toList());
  }

  /**
   * Whether analysis.toml, or a set of the study's own criteria that it names, differs from what
   * the ledger has.
   */
  public boolean hasUnenteredChanges() {
    return context.call(() -> service().hasUnenteredChanges());
  }

  /** Runs the last version in the ledger, whatever the file now says. */
  public PlannedResults run() {
    return context.call(
        () -> {
          List<PlanVersion> versions = PlanVersion.all(context.state());
          boolean edited = service().hasUnenteredChanges();
          if (versions.isEmpty()) {
            throw new RefusedException(
                edited
                    ? "The analysis plan has not been entered in the ledger. Run 'concord plan --enter'."
                    : "The study has no analysis plan. 'concord plan --new' writes one to fill in, and 'concord compare --report' explores without one.");
          }
          if (edited) {
            context
                .notices()
                .warn(
                    "The plan's files have changed since version %d was entered. That version is run; 'concord plan --enter --reason' enters the change."
                        .formatted(versions.size()));
          }
          return new PlannedResults(
              ComparisonOutput.of(
                  context, service().run(versions.get(versions.size() - 1)), Map.of(), versions));
        });
  }

  private PlanService service() {
    return new PlanService(context.study());
  }
}

package concord.console.internal.api;

import concord.client.AnalysisPlan;
import concord.client.PlannedResults;
import concord.client.common.Formats;
import concord.client.people.Permission;
import concord.console.internal.http.Call;
import concord.console.internal.http.Downloads;
import concord.console.internal.http.Route;
import java.io.IOException;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The analysis plan: its comparisons, its versions in the ledger, and its results. */
public record PlanApi(Downloads downloads) {

  /** {@code comparisons} are those of the file, which may have changes that are not entered. */
  record PlanRow(
      List<ComparisonRow> comparisons, List<VersionRow> versions, boolean hasUnenteredChanges) {}

  record ComparisonRow(String name, Map<String, List<String>> keys) {}

  record VersionRow(
      int version, String entered, String user, String reason, int recordingsBefore) {}

  public List<Route> routes() {
    return List.of(
        Route.get("/plan", Permission.READ, PlanApi::describe),
        Route.post("/plan/comparisons/{name}", Permission.CORRECT, PlanApi::save),
        Route.delete("/plan/comparisons/{name}", Permission.CORRECT, PlanApi::remove),
        Route.post("/plan/versions", Permission.CORRECT, PlanApi::enter),
        Route.post("/plan/analyses", Permission.READ, this::run));
  }

  private static void describe(Call call) {
    AnalysisPlan plan = call.study().plan();
    ZoneId zone = call.study().zone();
    call.reply(
        new PlanRow(
            plan.comparisons().entrySet().stream()
                .map(one -> new ComparisonRow(one.getKey(), one.getValue()))
                .toList(),
            plan.versions().stream()
                .map(
                    one ->
                        new VersionRow(
                            one.version(),
                            Formats.moment(one.entered(), zone),
                            one.user(),
                            one.reason().orElse(""),
                            one.recordingsBefore()))
                .toList(),
            plan.hasUnenteredChanges()));
  }

  private static void save(Call call) {
    call.study().plan().save(call.http().pathParam("name"), call.lists("keys"));
    call.done("Saved. It counts once the plan is entered.");
  }

  private static void remove(Call call) {
    call.study().plan().remove(call.http().pathParam("name"));
    call.done("Removed. That counts once the plan is entered.");
  }

  private static void enter(Call call) {
    AnalysisPlan plan = call.study().plan();
    boolean changed = call.optional("reason").map(plan::enter).orElseGet(plan::enter);
    call.done(changed ? "The plan is entered." : "The plan had not changed.");
  }

  private void run(Call call) throws IOException {
    Downloads.Batch batch = downloads.begin(call);
    PlannedResults results = call.study().plan().run();
    call.reply(
        ResultRow.of(
            results.comparisons().values().stream()
                .flatMap(one -> ResultRow.testsOf(one, true))
                .toList(),
            results.sections(),
            List.of(),
            Stream.concat(call.warnings().stream(), results.warnings().stream()).toList(),
            batch,
            wanted -> results.write(wanted.withCommand(List.of("report")))));
  }
}

package concord.console.internal.api;

import concord.client.BloodDraws;
import concord.client.common.ConcordException;
import concord.client.common.Formats;
import concord.client.people.Permission;
import concord.client.recording.BloodGas;
import concord.client.recording.MarkInfo;
import concord.client.recording.RecordingInfo;
import concord.console.internal.http.Call;
import concord.console.internal.http.Route;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * A recording's blood draws and their results. A draw is addressed by its mark, since its number
 * changes when an earlier draw is retracted.
 */
public final class DrawsApi {

  /** {@code untied} are the subject's results, from any recording, that belong to no draw yet. */
  record Draws(List<DrawRow> draws, List<ResultRow> untied) {}

  /**
   * @param number among the subject's draws, from 1
   * @param notices what the protocol said of it, such as that it came too early
   */
  record DrawRow(
      int number, int mark, double timeS, List<String> notices, List<ResultRow> results) {}

  record ResultRow(String sample, String time, List<DeviceRow.Latest> values) {
    static ResultRow of(BloodGas gas, ZoneId zone) {
      return new ResultRow(
          gas.sample(),
          Formats.moment(gas.time(), zone),
          gas.results().stream()
              .filter(sample -> sample.channel().quantity().isOfBlood())
              .map(DeviceRow.Latest::of)
              .toList());
    }
  }

  public List<Route> routes() {
    return List.of(
        Route.get("/recordings/{id}/draws", Permission.READ, DrawsApi::list).asPolled(),
        Route.post("/recordings/{id}/marks/{mark}/results", Permission.RECORD, DrawsApi::enter),
        Route.post("/recordings/{id}/marks/{mark}/ties", Permission.ANNOTATE, DrawsApi::tie),
        Route.post("/recordings/{id}/result-exclusions", Permission.CORRECT, DrawsApi::exclude),
        Route.delete("/recordings/{id}/ties", Permission.ANNOTATE, DrawsApi::untie));
  }

  private static void list(Call call) {
    RecordingInfo recording = call.recording();
    List<MarkInfo> marks = draws(call).marks();
    Map<Optional<MarkInfo>, List<ResultRow>> results =
        draws(call).results().stream()
            .collect(
                Collectors.groupingBy(
                    BloodGas::tiedTo,
                    Collectors.mapping(
                        gas -> ResultRow.of(gas, call.study().zone()), Collectors.toList())));
    call.reply(
        new Draws(
            marks.stream()
                .filter(mark -> mark.recording().equals(recording.id()))
                .map(
                    mark ->
                        new DrawRow(
                            marks.indexOf(mark) + 1,
                            mark.number(),
                            Seconds.between(recording.start(), mark.time()),
                            noticesAt(mark, recording),
                            results.getOrDefault(Optional.of(mark), List.of())))
                .toList(),
            results.getOrDefault(Optional.empty(), List.of())));
  }

  private static List<String> noticesAt(MarkInfo draw, RecordingInfo recording) {
    return recording.marks().stream()
        .filter(mark -> mark.kind() == MarkInfo.Kind.LIMIT && mark.time().equals(draw.time()))
        .map(MarkInfo::text)
        .toList();
  }

  private static void enter(Call call) {
    MarkInfo mark = MarksApi.mark(call);
    int number = draws(call).marks().indexOf(mark) + 1;
    if (number == 0) {
      throw new ConcordException("Mark " + mark.number() + " is not that of a blood draw.");
    }
    Map<String, String> results = call.texts("results");
    results.values().removeIf(String::isBlank);
    draws(call).enter(number, call.optional("device").orElse(BloodDraws.TYPED), results);
    call.done("The results of draw " + number + " are entered.");
  }

  private static void tie(Call call) {
    MarkInfo mark = MarksApi.mark(call);
    draws(call).tie(mark.recording(), Map.of(call.text("sample"), mark.number()));
    call.done("The result now has the time of its draw.");
  }

  private static void untie(Call call) {
    draws(call).untie(call.text("sample"));
    call.done("The result has its own time again.");
  }

  private static void exclude(Call call) {
    draws(call).exclude(call.text("sample"), call.text("reason"));
    call.done("The result is left out of analyses.");
  }

  private static BloodDraws draws(Call call) {
    return call.study().subjects().draws(call.recording().subject());
  }
}

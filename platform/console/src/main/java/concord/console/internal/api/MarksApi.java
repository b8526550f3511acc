package concord.console.internal.api;

import concord.client.common.ConcordException;
import concord.client.people.Permission;
import concord.client.recording.MarkInfo;
import concord.client.recording.Moment;
import concord.client.recording.RecordingInfo;
import concord.console.internal.http.Call;
import concord.console.internal.http.Route;
import java.util.List;

/** Adds marks to a recording afterwards, and retracts them. */
public final class MarksApi {
  public List<Route> routes() {
    return List.of(
        Route.post("/recordings/{id}/marks", Permission.ANNOTATE, MarksApi::add),
        Route.post(
            "/recordings/{id}/marks/{mark}/retraction", Permission.ANNOTATE, MarksApi::retract));
  }

  /** The mark that the path names. */
  static MarkInfo mark(Call call) {
    String number = call.http().pathParam("mark");
    return call.recording().marks().stream()
        .filter(mark -> String.valueOf(mark.number()).equals(number))
        .findFirst()
        .orElseThrow(() -> new ConcordException("The recording has no mark " + number + "."));
  }

  private static void add(Call call) {
    RecordingInfo recording = call.recording();
    double seconds = call.required("time_s", call.number("time_s"));
    Moment at = new Moment.Exact(recording.start().plus(Seconds.toDuration(seconds)));
    MarkInfo mark = call.study().recordings().annotate(recording.id()).mark(at, call.text("text"));
    call.done("Mark " + mark.number() + ": " + mark.text());
  }

  private static void retract(Call call) {
    MarkInfo mark = mark(call);
    call.study()
        .recordings()
        .annotate(mark.recording())
        .retractMark(mark.number(), call.text("reason"));
    call.done("The mark is retracted.");
  }
}

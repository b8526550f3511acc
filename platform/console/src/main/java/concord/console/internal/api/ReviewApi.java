package concord.console.internal.api;

import static concord.console.internal.http.Call.ifGiven;

import concord.api.Quantity;
import concord.api.Range;
import concord.api.Role;
import concord.client.Annotations;
import concord.client.Recordings;
import concord.client.common.ConcordException;
import concord.client.common.Formats;
import concord.client.people.Password;
import concord.client.people.Permission;
import concord.client.people.UserInfo;
import concord.client.recording.ChannelInfo;
import concord.client.recording.ExclusionInfo;
import concord.client.recording.ExclusionRequest;
import concord.client.recording.Moment;
import concord.client.recording.RecordedDevice;
import concord.client.recording.RecordingInfo;
import concord.client.recording.RunInfo;
import concord.console.internal.http.Call;
import concord.console.internal.http.Route;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** One finished recording. Times are in seconds since its start. */
public final class ReviewApi {
  private static final int MAX_CHANNELS = 12;

  record Detail(
      RecordingRow recording,
      List<ChannelRow> channels,
      List<MarkRow> marks,
      List<ExclusionRow> exclusions,
      List<RunRow> runs) {}

  record ChannelRow(
      String name,
      String label,
      String unit,
      String quantity,
      Role role,
      boolean ofBlood,
      double fromS,
      double toS) {
    static ChannelRow of(ChannelInfo channel) {
      Quantity quantity = channel.quantity();
      return new ChannelRow(
          channel.name(),
          quantity.label(),
          Formats.unit(quantity.unit()),
          quantity.id(),
          channel.role(),
          quantity.isOfBlood(),
          Seconds.between(channel.recordingStart(), channel.first()),
          Seconds.between(channel.recordingStart(), channel.last()));
    }
  }

  /** An end that is NaN is open. */
  record ExclusionRow(int number, double fromS, double toS, String what, String reason) {
    static ExclusionRow of(ExclusionInfo exclusion, Instant start) {
      return new ExclusionRow(
          exclusion.number(),
          exclusion.from().map(time -> Seconds.between(start, time)).orElse(Double.NaN),
          exclusion.to().map(time -> Seconds.between(start, time)).orElse(Double.NaN),
          exclusion.device().orElse("all devices")
              + exclusion.channel().map("."::concat).orElse(""),
          exclusion.reason());
    }
  }

  record RunRow(
      String device,
      String derivation,
      long lines,
      long skipped,
      long values,
      long good,
      int disconnections,
      String clock) {
    static RunRow of(RecordedDevice device, RunInfo run, String clock) {
      return new RunRow(
          device.name(),
          run.plugin() + ", run " + run.number(),
          run.lines(),
          run.skipped(),
          run.values(),
          run.goodValues(),
          device.disconnections(),
          clock);
    }
  }

  public List<Route> routes() {
    return List.of(
        Route.get("/channels", Permission.READ, ReviewApi::channels),
        Route.get("/recordings/{id}", Permission.READ, ReviewApi::detail),
        Route.get("/recordings/{id}/trends", Permission.READ, ReviewApi::trends),
        Route.get("/recordings/{id}/waveforms", Permission.READ, ReviewApi::waveforms),
        Route.post("/recordings/{id}/exclusions", Permission.CORRECT, ReviewApi::exclude),
        Route.post("/recordings/{id}/restorations", Permission.CORRECT, ReviewApi::restore),
        Route.post("/recordings/{id}/clock", Permission.CORRECT, ReviewApi::moveClock),
        Route.post("/recordings/{id}/signatures", Permission.READ, ReviewApi::sign));
  }

  private static void channels(Call call) {
    Map<String, ChannelRow> byName = new LinkedHashMap<>();
    call.study()
        .recordings()
        .channels()
        .forEach(channel -> byName.putIfAbsent(channel.name(), ChannelRow.of(channel)));
    call.reply(List.copyOf(byName.values()));
  }

  private static void detail(Call call) {
    RecordingInfo recording = call.recording();
    Recordings recordings = call.study().recordings();
    Map<String, String> clocks = recordings.clocks(recording.id());
    call.reply(
        new Detail(
            RecordingRow.of(recording, call.study().zone()),
            recordings.channels().stream()
                .filter(channel -> channel.recording().equals(recording.id()))
                .map(ChannelRow::of)
                .toList(),
            MarkRow.all(recording),
            recording.exclusions().stream()
                .map(exclusion -> ExclusionRow.of(exclusion, recording.start()))
                .toList(),
            recording.devices().stream()
                .flatMap(
                    device ->
                        device
                            .run()
                            .map(
                                run ->
                                    RunRow.of(device, run, clocks.getOrDefault(device.name(), "")))
                            .stream())
                .toList()));
  }

  private static void trends(Call call) {
    String id = call.recording().id();
    List<String> channels =
        Stream.of(call.text("channels").split(",")).limit(MAX_CHANNELS).toList();
    call.reply(call.study().recordings().trends(id, channels, span(call)));
  }

  private static void waveforms(Call call) {
    call.reply(call.study().recordings().waveforms(call.recording().id(), span(call)));
  }

  private static void exclude(Call call) {
    RecordingInfo recording = call.recording();
    Function<Double, Moment> moment =
        seconds -> new Moment.Exact(recording.start().plus(Seconds.toDuration(seconds)));
    ExclusionRequest request = ExclusionRequest.because(call.text("reason"));
    request = ifGiven(request, call.optional("device"), ExclusionRequest::withDevice);
    request = ifGiven(request, call.optional("channel"), ExclusionRequest::withChannel);
    request = ifGiven(request, call.number("from_s").map(moment), ExclusionRequest::withFrom);
    request = ifGiven(request, call.number("to_s").map(moment), ExclusionRequest::withTo);
    call.done(
        "Excluded "
            + Formats.count(annotations(call).exclude(request).values().orElse(0), "value")
            + ".");
  }

  private static void restore(Call call) {
    annotations(call).restore(call.number("exclusion").orElse(0.0).intValue(), call.text("reason"));
    call.done("The exclusion is taken back.");
  }

  private static void moveClock(Call call) {
    String device = call.text("device");
    Duration by = Seconds.toDuration(call.required("by_s", call.number("by_s")));
    call.done(
        "The times of "
            + device
            + " are now moved by "
            + annotations(call).moveClock(device, by, call.optional("reason"))
            + " in all.");
  }

  /** Someone who came in by a link names the account that signs. */
  private static void sign(Call call) {
    UserInfo user = call.study().user();
    if (user.role().isPresent()) {
      call.study().require(Permission.SIGN);
    }
    String account = user.role().isPresent() ? user.name() : call.text("user");
    Password password = Password.of(call.text("password"));
    AccountsApi.withoutLoggingOut(
        () -> annotations(call).sign(call.text("meaning"), account, password));
    call.done("Signed.");
  }

  private static Annotations annotations(Call call) {
    return call.study().recordings().annotate(call.http().pathParam("id"));
  }

  private static Range span(Call call) {
    double from = call.number("from_s").orElse(0.0);
    double to = call.number("to_s").orElse(from);
    if (to <= from) {
      throw new ConcordException("'to_s' must lie after 'from_s'.");
    }
    return new Range(from, to);
  }
}

package concord.console.internal.api;

import static concord.console.internal.http.Call.ifGiven;
import static java.util.stream.Collectors.joining;

import concord.client.Drivers;
import concord.client.common.Formats;
import concord.client.exchange.PullRequest;
import concord.client.exchange.PushRequest;
import concord.client.exchange.PushResult;
import concord.client.exchange.SmartClient;
import concord.client.people.Permission;
import concord.console.internal.http.Call;
import concord.console.internal.http.Route;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Pushes to FHIR servers, and pulls from them. The table of patients, a private key and a
 * certificate come as uploads, so they never lie in the study.
 */
public record ServersApi(Drivers drivers) {
  private static final int MAX_SHOWN = 100;

  /** {@code resources} are the first that a dry run would send, each as JSON. */
  record Pushed(String message, List<String> warnings, List<String> resources) {}

  public List<Route> routes() {
    return List.of(
        Route.post("/pushes", Permission.EXPORT, this::push),
        Route.post("/pulls", Permission.RECORD, this::pull));
  }

  private void push(Call call) {
    PushRequest request =
        PushRequest.of(call.text("url").strip())
            .withSelection(ExportApi.selection(call))
            .withSensors(call.flag("include_sensors"))
            .withSimulated(call.flag("include_simulated"));
    request = ifGiven(request, call.upload("mapping"), PushRequest::withPatientMapping);
    request = ifGiven(request, token(call), PushRequest::withToken);
    request = ifGiven(request, smartClient(call), PushRequest::withSmartClient);
    request = ifGiven(request, call.upload("ca_file"), PushRequest::withCaFile);
    boolean dryRun = call.flag("dry_run");
    List<String> shown = new ArrayList<>();
    if (dryRun) {
      request =
          request.withDryRun(
              resource -> {
                if (shown.size() < MAX_SHOWN) {
                  shown.add(resource);
                }
              });
    }
    drivers.rescan();
    PushResult result = call.study().exchange().push(request);
    call.reply(
        new Pushed(
            (dryRun ? "Nothing was sent. It would be: " : "Pushed: ")
                + result.describe()
                + (result.refused() > 0
                    ? " The server refused " + Formats.number(result.refused()) + "."
                    : ""),
            call.warnings(),
            shown));
  }

  private void pull(Call call) {
    PullRequest request =
        PullRequest.of(call.text("url").strip(), call.requiredUpload("mapping"))
            .withSubjects(call.list("subject"));
    request = ifGiven(request, token(call), PullRequest::withToken);
    request = ifGiven(request, smartClient(call), PullRequest::withSmartClient);
    request = ifGiven(request, call.upload("ca_file"), PullRequest::withCaFile);
    drivers.rescan();
    call.done(
        call.study().exchange().pull(request).stream()
            .map(
                result ->
                    result.subject()
                        + ": "
                        + Formats.count(result.draws(), "new or changed draw")
                        + ".")
            .collect(joining("\n")));
  }

  private static Optional<Supplier<String>> token(Call call) {
    return call.optional("token").map(token -> token::strip);
  }

  private static Optional<SmartClient> smartClient(Call call) {
    return call.upload("key")
        .map(
            key ->
                ifGiven(
                    SmartClient.of(call.text("client_id").strip(), key),
                    call.optional("key_id"),
                    SmartClient::withKeyId));
  }
}

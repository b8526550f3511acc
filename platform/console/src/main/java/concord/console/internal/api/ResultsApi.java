package concord.console.internal.api;

import static concord.console.internal.http.Call.ifGiven;
import static java.nio.charset.StandardCharsets.UTF_8;

import concord.client.Comparison;
import concord.client.Drivers;
import concord.client.analysis.ComparisonRequest;
import concord.client.analysis.Lag;
import concord.client.analysis.OutputFiles;
import concord.client.common.Formats;
import concord.client.exchange.DataSelection;
import concord.client.exchange.ExportRequest;
import concord.client.exchange.PushRequest;
import concord.client.exchange.PushResult;
import concord.client.people.Permission;
import concord.console.internal.http.Call;
import concord.console.internal.http.Downloads;
import concord.console.internal.http.Route;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Comparisons, and all that leaves the study. */
public record ResultsApi(Drivers drivers, Downloads downloads) {
  public List<Route> routes() {
    return List.of(
        Route.post(
            "/comparisons",
            Permission.READ,
            call ->
                call.http()
                    .contentType("application/json")
                    .result(compare(call).toJson().getBytes(UTF_8))),
        Route.post("/reports", Permission.READ, this::report),
        Route.post("/figures", Permission.READ, this::figures),
        Route.post("/audit/downloads", Permission.READ, this::audit),
        Route.post("/exports", Permission.EXPORT, this::export),
        Route.post("/pushes", Permission.EXPORT, this::push));
  }

  private static Comparison compare(Call call) {
    Lag lag =
        call.optional("lag").equals(Optional.of("auto"))
            ? Lag.AUTO
            : Lag.of(Seconds.toDuration(call.number("lag").orElse(0.0)));
    return call.study()
        .compare(
            ComparisonRequest.of(call.text("test"), call.text("reference"))
                .withSubjects(listOf(call, "subject"))
                .withRecordings(listOf(call, "recording"))
                .withPhases(listOf(call, "phase"))
                .withLag(lag)
                .withQuestionable(call.flag("include_questionable"))
                .withCorrelationOnly(call.flag("correlation_only")));
  }

  private void report(Call call) throws IOException {
    List<String> command = new ArrayList<>(List.of("compare"));
    Stream.of("test", "reference", "subject", "recording", "phase", "lag")
        .forEach(
            name ->
                call.optional(name)
                    .ifPresent(value -> command.addAll(List.of("--" + name, value))));
    Stream.of("include_questionable", "correlation_only")
        .filter(call::flag)
        .forEach(name -> command.add("--" + name.replace('_', '-')));
    command.addAll(List.of("--report", "report.html"));
    Comparison result = compare(call);
    downloads.offer(
        call,
        "report.html",
        file -> result.write(OutputFiles.none().withReport(file).withCommand(command)));
  }

  private void figures(Call call) throws IOException {
    downloads.offerEach(
        call, folder -> compare(call).write(OutputFiles.none().withFigures(folder)));
  }

  private void audit(Call call) throws IOException {
    downloads.offer(call, "audit.csv", file -> StudyApi.audit(call).write(file, List.of()));
  }

  private void export(Call call) throws IOException {
    String format = call.text("format");
    drivers.rescan();
    downloads.offer(
        call,
        format.replaceAll("[^a-z0-9-]", "") + ".zip",
        file -> {
          ExportRequest request =
              ExportRequest.of(format, file.resolveSibling("files")).withSelection(selection(call));
          zip(
              call.study()
                  .exchange()
                  .export(call.flag("deidentify") ? request.deidentified(List.of()) : request)
                  .files(),
              file);
          Downloads.deleteTree(request.folder());
        });
  }

  private static void zip(List<Path> files, Path target) throws IOException {
    try (ZipOutputStream zip =
        new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(target)))) {
      for (Path file : files) {
        zip.putNextEntry(new ZipEntry(String.valueOf(file.getFileName())));
        Files.copy(file, zip);
      }
    }
  }

  /**
   * To a research server. A health record needs files of the server's machine, and so the command
   * line.
   */
  private void push(Call call) {
    PushRequest request = PushRequest.of(call.text("url").strip()).withSelection(selection(call));
    request =
        ifGiven(request, call.optional("token"), (plain, token) -> plain.withToken(token::strip));
    boolean dryRun = call.flag("dry_run");
    drivers.rescan();
    PushResult result =
        call.study().exchange().push(dryRun ? request.withDryRun(resource -> {}) : request);
    call.done(
        (dryRun ? "Nothing was sent. It would be: " : "Pushed: ")
            + result.describe()
            + (result.refused() > 0
                ? " The server refused " + Formats.number(result.refused()) + "."
                : ""));
  }

  private static DataSelection selection(Call call) {
    DataSelection selection =
        DataSelection.all()
            .withSubjects(listOf(call, "subject"))
            .withRecordings(listOf(call, "recording"))
            .withWaveforms(call.flag("waveforms"));
    return call.optional("every").equals(Optional.of("phase"))
        ? selection.withMeansByPhase(true)
        : ifGiven(selection, call.duration("every"), DataSelection::withMeansEvery);
  }

  private static List<String> listOf(Call call, String name) {
    return call.optional(name).stream().toList();
  }
}

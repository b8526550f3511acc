package concord.console.internal.api;

import static concord.console.internal.http.Call.ifGiven;
import static java.nio.charset.StandardCharsets.UTF_8;

import concord.client.Comparison;
import concord.client.Concord;
import concord.client.Study;
import concord.client.analysis.ComparisonRequest;
import concord.client.analysis.FileComparisonRequest;
import concord.client.analysis.OutputFiles;
import concord.client.people.Permission;
import concord.client.recording.MarkInfo;
import concord.console.internal.http.Call;
import concord.console.internal.http.Downloads;
import concord.console.internal.http.Route;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Comparisons of two channels of the study, or of two uploaded files. */
public record AnalysisApi(Concord concord, Downloads downloads) {

  /** What the options of a comparison can name. */
  record Choices(List<String> criteria, List<String> phases) {}

  public List<Route> routes() {
    return List.of(
        Route.get("/choices", Permission.READ, this::choices),
        Route.post(
            "/comparisons",
            Permission.READ,
            call ->
                call.http()
                    .contentType("application/json")
                    .result(compare(call).toJson().getBytes(UTF_8))),
        Route.post("/reports", Permission.READ, this::report),
        Route.post("/analyses", Permission.READ, this::analyse),
        Route.post("/pairs", Permission.EXPORT, this::pairs),
        Route.post("/file-analyses", Permission.READ, this::analyseFiles));
  }

  private void choices(Call call) {
    Optional<Study> study = call.openStudy();
    call.reply(
        new Choices(
            study.map(Study::criteriaNames).orElseGet(concord::criteriaNames),
            study.stream()
                .flatMap(open -> open.recordings().list().stream())
                .flatMap(recording -> recording.marks().stream())
                .filter(mark -> mark.kind() == MarkInfo.Kind.PHASE)
                .map(MarkInfo::text)
                .distinct()
                .toList()));
  }

  private static Comparison compare(Call call) {
    return call.study().compare(ComparisonOptions.ofStudy(call));
  }

  private void report(Call call) throws IOException {
    List<String> command = ComparisonOptions.command(call, List.of());
    downloads.offer(
        call,
        "report.html",
        file -> compare(call).write(OutputFiles.none().withReport(file).withCommand(command)));
  }

  private void pairs(Call call) throws IOException {
    downloads.offer(
        call, "pairs.csv", file -> compare(call).write(OutputFiles.none().withPairs(file)));
  }

  private void analyse(Call call) throws IOException {
    Downloads.Batch batch = downloads.begin(call);
    reply(call, compare(call), batch, List.of());
  }

  private void analyseFiles(Call call) throws IOException {
    Path test = call.requiredUpload("test_file");
    Path reference = call.requiredUpload("reference_file");
    ComparisonRequest channels =
        ComparisonRequest.of(
            call.optional("test").orElse(""), call.optional("reference").orElse(""));
    FileComparisonRequest request =
        FileComparisonRequest.of(
                FilesApi.described(test, call.texts("test_keys"), concord.drivers()),
                FilesApi.described(reference, call.texts("reference_keys"), concord.drivers()))
            .withComparison(ComparisonOptions.apply(call, channels, concord.criteriaNames()));
    request = ifGiven(request, call.optional("channel"), FileComparisonRequest::withChannel);
    request = ifGiven(request, SettingsApi.zone(call), FileComparisonRequest::withZone);
    request = ifGiven(request, call.date("date"), FileComparisonRequest::withDate);
    request =
        ifGiven(
            request,
            call.parsed("start", "a date and time", LocalDateTime::parse),
            FileComparisonRequest::withStart);
    Downloads.Batch batch = downloads.begin(call);
    reply(
        call,
        concord.compare(request),
        batch,
        Stream.of(test, reference).map(file -> String.valueOf(file.getFileName())).toList());
  }

  /** {@code files} are the names of the two that were compared; none for a study. */
  private static void reply(
      Call call, Comparison result, Downloads.Batch batch, List<String> files) {

    List<String> command = ComparisonOptions.command(call, files);
    call.reply(
        ResultRow.of(
            ResultRow.testsOf(result, files.isEmpty()).toList(),
            result.sections(),
            result.assumptions(),
            Stream.concat(
                    call.warnings().stream(),
                    result.warnings().stream().map(call.uploads()::withoutFolders))
                .toList(),
            batch,
            wanted -> result.write(wanted.withCommand(command))));
  }
}

package concord.app.internal.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import concord.analysis.internal.comparison.Comparer;
import concord.analysis.internal.comparison.ComparisonPlan;
import concord.analysis.internal.comparison.ComparisonResult;
import concord.analysis.internal.comparison.Scope;
import concord.analysis.internal.findings.StatisticsPlan;
import concord.analysis.internal.pairing.PairingPlan;
import concord.analysis.internal.pairing.ResponseFilter;
import concord.api.Quality;
import concord.api.export.Destination;
import concord.api.export.Publisher;
import concord.capture.internal.recording.Recovery;
import concord.common.internal.io.Disk;
import concord.common.internal.text.Durations;
import concord.common.internal.text.Format;
import concord.exchange.internal.export.Exports;
import concord.exchange.internal.push.PushPlan;
import concord.exchange.internal.push.Pusher;
import concord.exchange.internal.view.ExportScope;
import concord.exchange.internal.view.Sampling;
import concord.report.internal.json.OutcomeJson;
import concord.report.internal.page.AgreementReport;
import concord.study.internal.audit.AuditTrail;
import concord.study.internal.event.Permission;
import concord.study.internal.folder.StudyFolder;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Comparisons, and all that leaves the study. */
record ResultsApi(WebConsole.Host host, Downloads downloads) {
  List<Route> routes() {
    return List.of(
        Route.post(
            "/comparisons",
            Permission.READ,
            call ->
                call.http()
                    .contentType("application/json")
                    .result(OutcomeJson.of(compare(call)).getBytes(UTF_8))),
        Route.post("/reports", Permission.READ, this::report),
        Route.post("/audit/downloads", Permission.READ, this::audit),
        Route.post("/exports", Permission.EXPORT, this::export),
        Route.post("/pushes", Permission.EXPORT, this::push));
  }

  private static ComparisonResult compare(Call call) throws IOException {
    Scope scope =
        new Scope(
            call.optional("subject").stream().toList(),
            call.optional("recording").stream().toList(),
            call.optional("phase").stream().toList(),
            Optional.empty(),
            call.flag("include_questionable") ? Quality.QUESTIONABLE : Quality.GOOD);
    Optional<Duration> lag =
        call.optional("lag").equals(Optional.of("auto"))
            ? Optional.empty()
            : Optional.of(Durations.ofSeconds(call.number("lag").orElse(0.0)));
    return new Comparer(call.study(), call.notices())
        .compare(
            new ComparisonPlan(
                call.text("test"),
                call.text("reference"),
                scope,
                PairingPlan.DEFAULT,
                new ComparisonPlan.LagPlan(lag, ComparisonPlan.LagPlan.NONE.longest()),
                ResponseFilter.NONE,
                call.flag("correlation_only"),
                ComparisonPlan.DEFAULT_TREND_INTERVAL,
                StatisticsPlan.DEFAULT));
  }

  private void report(Call call) throws IOException {
    StudyFolder study = call.study();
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
    String page =
        AgreementReport.of(compare(call), host.imprint(study, command), study.config().zone())
            .html();
    downloads.offer(
        call, "report.html", file -> Exports.publish(study, "comparison", Map.of(file, page)));
  }

  private void audit(Call call) throws IOException {
    String csv =
        AuditTrail.csv(
            new AuditTrail(call.study())
                .rows(call.optional("subject"), call.optional("recording")));
    downloads.offer(
        call, "audit.csv", file -> Exports.publish(call.study(), "audit", Map.of(file, csv)));
  }

  private void export(Call call) throws IOException {
    String format = call.text("format");
    Exports exports = new Exports(call.study(), host.plugins(), call.notices());
    downloads.offer(
        call,
        format.replaceAll("[^a-z0-9-]", "") + ".zip",
        file -> {
          Path folder = file.resolveSibling("files");
          Exports.Result result =
              call.flag("deidentify")
                  ? exports.deidentified(format, scope(call), List.of(), folder)
                  : exports.export(format, scope(call), folder);
          try (ZipOutputStream zip =
              new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
            for (Path written : result.files()) {
              zip.putNextEntry(new ZipEntry(String.valueOf(written.getFileName())));
              Files.copy(written, zip);
            }
          }
          Disk.deleteTree(folder);
        });
  }

  /**
   * To a research server. A health record needs files of the server's machine, and so the command
   * line.
   */
  private void push(Call call) throws IOException, InterruptedException {
    PushPlan request =
        new PushPlan(
            call.text("url").strip(),
            scope(call),
            Optional.empty(),
            false,
            false,
            call.optional("token").map(token -> new Destination.Bearer(token::strip)),
            Optional.empty(),
            call.flag("dry_run") ? Optional.of(resource -> {}) : Optional.empty(),
            PushPlan.DEFAULT_TIMEOUT,
            Optional.empty());
    Publisher.Counts counts =
        new Pusher(
                call.study(),
                host.plugins(),
                new Recovery(call.study(), host.plugins(), call.notices())::closeInterrupted,
                call.notices())
            .push(request, new CountDownLatch(1));
    call.done(
        (call.flag("dry_run") ? "Nothing was sent. It would be: " : "Pushed: ")
            + Pusher.describe(counts)
            + (counts.refused() > 0
                ? " The server refused " + Format.number(counts.refused()) + "."
                : ""));
  }

  private static ExportScope scope(Call call) {
    Sampling sampling =
        call.optional("every").equals(Optional.of("phase"))
            ? Sampling.BY_PHASE
            : call.duration("every").map(Sampling::every).orElse(Sampling.EVERY_SAMPLE);
    return new ExportScope(
        call.optional("subject").stream().toList(),
        call.optional("recording").stream().toList(),
        List.of(),
        sampling,
        call.flag("waveforms"));
  }
}

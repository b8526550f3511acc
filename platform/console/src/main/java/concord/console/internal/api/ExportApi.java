package concord.console.internal.api;

import static concord.console.internal.http.Call.ifGiven;

import concord.client.Drivers;
import concord.client.common.Formats;
import concord.client.exchange.DataSelection;
import concord.client.exchange.ExportRequest;
import concord.client.exchange.MergeRequest;
import concord.client.exchange.MergeResult;
import concord.client.people.Password;
import concord.client.people.Permission;
import concord.console.internal.http.Call;
import concord.console.internal.http.Downloads;
import concord.console.internal.http.Route;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Files that leave the study, and archives that come from another site. */
public record ExportApi(Drivers drivers, Downloads downloads) {

  public List<Route> routes() {
    return List.of(
        Route.post("/exports", Permission.EXPORT, this::export),
        Route.post("/archives", Permission.EXPORT, this::archive),
        Route.post("/merges", Permission.GOVERN, ExportApi::merge));
  }

  static DataSelection selection(Call call) {
    DataSelection selection =
        DataSelection.all()
            .withSubjects(call.list("subject"))
            .withRecordings(call.list("recording"))
            .withChannels(call.list("channel"))
            .withWaveforms(call.flag("waveforms"));
    return call.optional("every").equals(Optional.of("phase"))
        ? selection.withMeansByPhase(true)
        : ifGiven(selection, call.duration("every"), DataSelection::withMeansEvery);
  }

  private void export(Call call) throws IOException {
    String format = call.text("format");
    drivers.rescan();
    downloads.offer(
        call,
        format.replaceAll("[^a-z0-9-]", "") + ".zip",
        file -> {
          ExportRequest request =
              ExportRequest.of(format, file.resolveSibling("files"))
                  .withSelection(selection(call))
                  .withWide(call.flag("wide"));
          zip(
              call.study()
                  .exchange()
                  .export(call.flag("deidentify") ? request.deidentified(List.of()) : request)
                  .files(),
              file);
          Downloads.deleteTree(request.folder());
        });
  }

  private void archive(Call call) throws IOException {
    Optional<Password> passphrase = call.optional("passphrase").map(Password::of);
    downloads.offer(
        call,
        passphrase.isPresent() ? "study.zip.gpg" : "study.zip",
        file -> call.study().exchange().archive(file, List.of(), passphrase));
  }

  private static void merge(Call call) {
    MergeRequest request =
        ifGiven(
            MergeRequest.of(call.requiredUpload("file")),
            call.optional("passphrase"),
            (plain, text) -> plain.withPassphrase(() -> Password.of(text)));
    MergeResult result = call.study().exchange().merge(request);
    call.done(
        result.changed()
            ? "Merged '%s': %s and %s."
                .formatted(
                    result.title(),
                    Formats.count(result.newSubjects(), "new subject"),
                    Formats.count(result.newRecordings(), "new recording"))
            : "The study already had all of that archive.");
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
}

package concord.console.internal.api;

import static concord.console.internal.http.Call.ifGiven;
import static java.util.stream.Collectors.joining;

import concord.client.Concord;
import concord.client.SensorCalibration;
import concord.client.analysis.CalibrationRequest;
import concord.client.analysis.ResultSection;
import concord.client.analysis.StudyCalibrationRequest;
import concord.client.analysis.TableFile;
import concord.client.capture.ReprocessRequest;
import concord.client.capture.ReprocessedRun;
import concord.client.common.Formats;
import concord.client.people.Permission;
import concord.console.internal.http.Call;
import concord.console.internal.http.Downloads;
import concord.console.internal.http.Route;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Fits a sensor's calibration, makes it a device's, and derives recordings again. */
public record CalibrationApi(Concord concord, Downloads downloads) {

  record Fit(
      List<ResultSection> sections,
      List<String> warnings,
      Downloads.Link file,
      Downloads.Link plot) {}

  public List<Route> routes() {
    return List.of(
        Route.post("/calibrations", Permission.CORRECT, this::preview),
        Route.post("/devices/{name}/calibration", Permission.RECORD, this::use),
        Route.post("/reprocessings", Permission.CORRECT, this::reprocess));
  }

  private void preview(Call call) throws IOException {
    Downloads.Batch batch = downloads.begin(call);
    SensorCalibration fit = fit(call);
    Path file = batch.folder().resolve("calibration.toml");
    Path plot = batch.folder().resolve("calibration.svg");
    fit.write(file, plot);
    call.reply(
        new Fit(
            fit.sections(),
            Stream.concat(call.warnings().stream(), fit.warnings().stream()).toList(),
            batch.link(file, List.of()),
            batch.link(plot, List.of())));
  }

  private void use(Call call) {
    call.study().require(Permission.CORRECT);
    String device = call.http().pathParam("name");
    call.study().devices().useCalibration(device, fit(call));
    call.done(
        "New recordings of "
            + device
            + " use this calibration. Earlier ones get it when they are reprocessed.");
  }

  /** From an uploaded table of points, or else from two channels of the study. */
  private SensorCalibration fit(Call call) {
    Optional<String> model = call.optional("model");
    Optional<Path> points = call.upload("points");
    if (points.isPresent()) {
      return concord.calibrate(
          ifGiven(
              CalibrationRequest.of(call.text("driver"), TableFile.of(points.get())),
              model,
              CalibrationRequest::withModel));
    }
    return call.study()
        .calibrate(
            ifGiven(
                StudyCalibrationRequest.of(ComparisonOptions.ofStudy(call)),
                model,
                StudyCalibrationRequest::withModel));
  }

  private void reprocess(Call call) {
    ReprocessRequest request =
        ReprocessRequest.all()
            .withSubjects(call.list("subject"))
            .withRecordings(call.list("recording"))
            .withDevices(call.list("device"))
            .withSettings(FilesApi.withoutFiles(call.texts("keys"), concord.drivers()));
    List<ReprocessedRun> runs =
        call.study()
            .recordings()
            .reprocess(ifGiven(request, call.optional("reason"), ReprocessRequest::withReason));
    call.done(
        runs.isEmpty()
            ? "Nothing changed: the results already come from these settings."
            : runs.stream()
                .map(run -> "%s, %s: %s".formatted(run.subject(), run.device(), run.changes()))
                .collect(
                    joining("\n", "Made " + Formats.count(runs.size(), "new run") + ".\n", "")));
  }
}

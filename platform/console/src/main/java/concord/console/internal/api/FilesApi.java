package concord.console.internal.api;

import static concord.console.internal.http.Call.ifGiven;

import concord.api.Setting;
import concord.client.Drivers;
import concord.client.common.ConcordException;
import concord.client.device.DeviceFile;
import concord.client.device.DriverInfo;
import concord.client.device.FileInfo;
import concord.client.device.FilePreview;
import concord.client.people.Permission;
import concord.client.recording.Trace;
import concord.console.internal.http.Call;
import concord.console.internal.http.Route;
import concord.console.internal.http.Sessions;
import concord.console.internal.http.Uploads;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Takes files from a browser, and shows what they hold. */
public record FilesApi(Drivers drivers) {

  record Received(String id, String name) {}

  /**
   * {@code keys} are those of a device that would read it, and {@code start} is as the file gives
   * it.
   */
  record Preview(
      String title,
      Map<String, String> keys,
      List<String> description,
      @Nullable String start,
      double lengthS,
      List<FileInfo.Series> channels,
      long skipped,
      boolean simulated,
      @Nullable String problem,
      List<Trace> traces,
      List<String> warnings) {}

  public List<Route> routes() {
    return List.of(
        Route.post("/uploads", Permission.READ, FilesApi::receive),
        Route.delete("/uploads", Permission.READ, FilesApi::discard),
        Route.post("/previews", Permission.READ, this::preview));
  }

  /** An upload, with any driver and settings that the user has chosen for it. */
  static DeviceFile described(Path file, Map<String, String> keys, Drivers drivers) {
    Map<String, String> settings = withoutFiles(keys, drivers);
    Optional<String> driver = Optional.ofNullable(settings.remove("driver"));
    return ifGiven(DeviceFile.of(file).withSettings(settings), driver, DeviceFile::withDriver);
  }

  /** The settings that have a value. A browser may not name a file of the server's machine. */
  static Map<String, String> withoutFiles(Map<String, String> keys, Drivers drivers) {
    Map<String, String> settings = new LinkedHashMap<>(keys);
    settings.values().removeIf(String::isBlank);
    for (DriverInfo driver : drivers.list()) {
      for (Setting<?> setting : driver.declaration().settings()) {
        if (setting.namesFile() && settings.containsKey(setting.key())) {
          throw new ConcordException(
              "'"
                  + setting.key()
                  + "' names a file, so it can be set only for one of the study's devices.");
        }
      }
    }
    return settings;
  }

  /** The body is the file, so the arguments are in the query. */
  private static void receive(Call call) throws IOException {
    Sessions.Session owner = call.session().orElseThrow();
    Uploads uploads = call.uploads();
    Optional<Path> beside =
        Optional.ofNullable(call.http().queryParam("beside")).map(id -> uploads.file(owner, id));
    String id =
        uploads.receive(
            call.http(), owner, Objects.toString(call.http().queryParam("name"), ""), beside);
    call.reply(new Received(id, String.valueOf(uploads.file(owner, id).getFileName())));
  }

  private static void discard(Call call) throws IOException {
    call.uploads().discard(call.requiredUpload("file"));
    call.done("The file is removed.");
  }

  private void preview(Call call) {
    Path file = call.requiredUpload("file");
    FilePreview preview =
        call.optional("device")
            .map(device -> call.study().devices().preview(device, file))
            .orElseGet(() -> drivers.preview(described(file, call.texts("keys"), drivers)));
    FileInfo info = preview.info();
    Map<String, String> keys = new LinkedHashMap<>(Map.of("driver", info.driver().driver()));
    keys.putAll(info.driver().settings());
    UnaryOperator<String> plain = call.uploads()::withoutFolders;
    call.reply(
        new Preview(
            info.title(),
            keys,
            info.description(),
            info.start().orElse(null),
            Seconds.of(info.length()),
            info.channels(),
            info.skipped(),
            info.simulated(),
            info.problem().map(plain).orElse(null),
            preview.traces(),
            preview.warnings().stream().map(plain).toList()));
  }
}

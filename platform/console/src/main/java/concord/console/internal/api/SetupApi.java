package concord.console.internal.api;

import concord.api.CalibrationModel;
import concord.api.Channel;
import concord.api.Declaration;
import concord.api.Role;
import concord.api.Setting;
import concord.client.Devices;
import concord.client.Drivers;
import concord.client.device.DetectedDevice;
import concord.client.device.DriverInfo;
import concord.client.device.ProbeRequest;
import concord.client.people.Permission;
import concord.console.internal.http.Call;
import concord.console.internal.http.Route;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Drivers, ports and the study's devices. */
public record SetupApi(Drivers drivers) {

  record DriverRow(
      String id,
      String title,
      Role role,
      int baud,
      String plugin,
      List<SettingRow> settings,
      List<String> channels,
      boolean givesBloodGases,
      @Nullable String rawChannel,
      List<String> models) {
    static DriverRow of(DriverInfo driver) {
      Declaration declared = driver.declaration();
      return new DriverRow(
          declared.id(),
          declared.title(),
          declared.role(),
          declared.line().baud(),
          driver.plugin(),
          declared.settings().stream()
              .map(
                  setting ->
                      new SettingRow(
                          setting.key(),
                          setting.type(),
                          setting.help(),
                          setting.choices(),
                          setting.defaultText().orElse(""),
                          setting.isRequired(),
                          setting.namesFile()))
              .toList(),
          declared.channels().stream().map(Channel::name).toList(),
          declared.channels().stream().anyMatch(channel -> channel.quantity().isOfBlood()),
          driver.calibrator().map(calibrator -> calibrator.raw().name()).orElse(null),
          driver.calibrator().stream()
              .flatMap(calibrator -> calibrator.models().stream())
              .map(CalibrationModel::id)
              .toList());
    }
  }

  record SettingRow(
      String key,
      Setting.Type type,
      String help,
      List<String> choices,
      String byDefault,
      boolean required,
      boolean namesFile) {}

  /** A device's table of study.toml. */
  record DeviceTable(String name, Map<String, String> keys) {}

  record Previewed(DeviceRow device, List<String> warnings) {}

  public List<Route> routes() {
    return List.of(
        Route.get("/drivers", Permission.READ, this::listDrivers),
        Route.get("/devices", Permission.READ, SetupApi::listDevices),
        Route.get("/ports", Permission.RECORD, call -> call.reply(drivers.ports())),
        Route.post("/probe", Permission.RECORD, this::probe),
        Route.post("/preview", Permission.RECORD, this::preview),
        Route.post("/devices/{name}", Permission.RECORD, this::save),
        Route.delete("/devices/{name}", Permission.RECORD, this::remove));
  }

  private void listDrivers(Call call) {
    drivers.rescan();
    call.reply(drivers.list().stream().map(DriverRow::of).toList());
  }

  /** Read again, so that a faulty study.toml is reported here. */
  private static void listDevices(Call call) {
    call.study().checkConfiguration();
    call.reply(
        call.study().devices().list().entrySet().stream()
            .map(device -> new DeviceTable(device.getKey(), device.getValue()))
            .toList());
  }

  private void probe(Call call) {
    String port = call.text("port");
    call.reply(
        devices(call).probe(ProbeRequest.of(port).withSending(call.flag("send"))).stream()
            .map(found -> table(found, port))
            .toList());
  }

  private static DeviceTable table(DetectedDevice found, String port) {
    Map<String, String> keys = new TreeMap<>(found.settings());
    keys.putAll(
        Map.of(
            "driver",
            found.driver(),
            "port",
            port,
            "baud",
            found.baud().isPresent() ? String.valueOf(found.baud().getAsInt()) : ""));
    return new DeviceTable(found.suggestedName(), keys);
  }

  private void preview(Call call) {
    call.reply(
        new Previewed(
            DeviceRow.of(devices(call).preview(call.text("name"), call.texts("keys"))),
            call.warnings()));
  }

  private void save(Call call) {
    devices(call).save(call.http().pathParam("name"), call.texts("keys"));
    call.done("Saved in study.toml.");
  }

  private void remove(Call call) {
    devices(call).remove(call.http().pathParam("name"));
    call.done("Removed from study.toml. Its recordings stay.");
  }

  /** With any plugins that have been added since the console started. */
  private Devices devices(Call call) {
    drivers.rescan();
    return call.study().devices();
  }
}

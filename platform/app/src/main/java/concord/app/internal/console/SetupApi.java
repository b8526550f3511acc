package concord.app.internal.console;

import concord.api.Declaration;
import concord.api.Role;
import concord.api.Setting;
import concord.capture.internal.port.Port;
import concord.capture.internal.port.SerialPorts;
import concord.capture.internal.setup.DeviceSetup;
import concord.capture.internal.setup.Prober;
import concord.study.internal.config.PortAddress;
import concord.study.internal.event.Permission;
import concord.study.internal.plugin.InstalledDriver;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Drivers, ports and the study's devices. */
record SetupApi(WebConsole.Host host, Desk desk) {
  private static final Duration PROBE_TIMEOUT = Duration.ofSeconds(6);

  record DriverRow(
      String id, String title, Role role, int baud, String plugin, List<SettingRow> settings) {
    static DriverRow of(InstalledDriver driver) {
      Declaration declared = driver.declaration();
      return new DriverRow(
          driver.id(),
          declared.title(),
          declared.role(),
          declared.line().baud(),
          driver.plugin().toString(),
          declared.settings().stream()
              .map(
                  setting ->
                      new SettingRow(
                          setting.key(),
                          setting.type(),
                          setting.help(),
                          setting.choices(),
                          setting.defaultText().orElse(""),
                          setting.isRequired()))
              .toList());
    }
  }

  record SettingRow(
      String key,
      Setting.Type type,
      String help,
      List<String> choices,
      String byDefault,
      boolean required) {}

  /** A device's table of study.toml. */
  record DeviceTable(String name, Map<String, String> keys) {}

  record Previewed(DeviceRow device, List<String> warnings) {}

  List<Route> routes() {
    return List.of(
        Route.get(
            "/drivers",
            Permission.READ,
            call -> call.reply(host.plugins().drivers().stream().map(DriverRow::of).toList())),
        Route.get(
            "/devices",
            Permission.READ,
            call ->
                call.reply(
                    call.study().reread().config().deviceKeys().entrySet().stream()
                        .map(device -> new DeviceTable(device.getKey(), device.getValue()))
                        .toList())),
        Route.get("/ports", Permission.RECORD, call -> call.reply(SerialPorts.list())),
        Route.post("/probe", Permission.RECORD, this::probe),
        Route.post("/preview", Permission.RECORD, this::preview),
        Route.post("/devices/{name}", Permission.RECORD, this::save),
        Route.delete("/devices/{name}", Permission.RECORD, this::remove));
  }

  private void probe(Call call) throws IOException {
    desk.checkIdle();
    String port = call.text("port");
    PortAddress address =
        call.parsed(
                "port",
                "a serial port, tcp://host:port or listen://:port",
                text -> PortAddress.parse(text, call.study().folder()))
            .orElseThrow();
    boolean serial = address instanceof PortAddress.Serial;
    Prober.Found found =
        new Prober(host.plugins(), call.notices())
            .probe(
                port,
                line -> Port.at(address, line),
                serial ? Prober.DEFAULT_BAUDS : Prober.DEFAULT_BAUDS.subList(0, 1),
                PROBE_TIMEOUT);
    call.reply(
        found.matches().stream()
            .map(
                match -> {
                  Map<String, String> keys = new TreeMap<>(match.settings());
                  keys.putAll(
                      Map.of(
                          "driver",
                          match.driver().id(),
                          "port",
                          port,
                          "baud",
                          serial ? String.valueOf(found.line().baud()) : ""));
                  return new DeviceTable(match.suggestedName(), keys);
                })
            .toList());
  }

  private void preview(Call call) throws IOException {
    desk.checkIdle();
    call.reply(
        new Previewed(
            DeviceRow.of(
                setup(call).preview(call.text("name"), call.texts("keys"), call.notices())),
            call.warnings()));
  }

  private void save(Call call) throws IOException {
    setup(call).save(call.http().pathParam("name"), call.texts("keys"));
    call.done("Saved in study.toml.");
  }

  private void remove(Call call) throws IOException {
    setup(call).remove(call.http().pathParam("name"));
    call.done("Removed from study.toml. Its recordings stay.");
  }

  private DeviceSetup setup(Call call) {
    return new DeviceSetup(call.study(), host.plugins());
  }
}

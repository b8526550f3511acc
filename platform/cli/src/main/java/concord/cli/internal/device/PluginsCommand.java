package concord.cli.internal.device;

import concord.api.Calibrator;
import concord.api.Channel;
import concord.api.Declaration;
import concord.api.Quantity;
import concord.api.Setting;
import concord.cli.internal.command.Action;
import concord.cli.internal.command.Environment;
import concord.cli.internal.command.TextTable;
import concord.cli.internal.help.Examples;
import concord.client.Drivers;
import concord.client.common.Formats;
import concord.client.device.BundleInfo;
import concord.client.device.DriverInfo;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "plugins",
    description = "List the drivers and export formats, or show one driver's settings.")
@Examples({"concord plugins", "concord plugins table"})
public final class PluginsCommand implements Action {
  @Parameters(
      arity = "0..1",
      paramLabel = "ID",
      description = "The driver whose settings and channels to show.")
  private @Nullable String id;

  @Override
  public void run(Environment environment) throws IOException {
    if (id == null) {
      list(environment);
    } else {
      describe(environment.concord().drivers().get(id), environment);
    }
  }

  private static void list(Environment environment) throws IOException {
    Drivers plugins = environment.concord().drivers();
    TextTable drivers = new TextTable("llll");
    for (DriverInfo driver : plugins.list()) {
      Declaration declared = driver.declaration();
      drivers.row(
          declared.id(),
          declared.role().id(),
          driver.hasSimulator() ? "simulator" : "",
          declared.title());
    }
    TextTable formats = new TextTable("ll");
    plugins.exportFormats().forEach(exporter -> formats.row(exporter.id(), exporter.title()));
    TextTable bundles = new TextTable("lll");
    for (BundleInfo report : plugins.bundles()) {
      boolean works = report.problems().isEmpty();
      bundles.row(
          report.name(),
          works ? "active" : "FAILED",
          works ? report.title() : String.join("; ", report.problems()));
    }
    environment.println("Drivers");
    drivers.print(environment);
    environment.println("\nExport formats");
    formats.print(environment);
    environment.println("\nBundles");
    bundles.print(environment);
  }

  private static void describe(DriverInfo driver, Environment environment) throws IOException {
    Declaration declared = driver.declaration();
    environment.println(declared.id() + ": " + declared.title());
    new TextTable("ll")
        .row("Plugin", driver.plugin())
        .row("Role", declared.role().id())
        .row("Serial line", declared.line().toString())
        .row("Silent after", Formats.seconds(declared.longestSilence()))
        .print(environment);
    environment.println("\nSettings" + (declared.settings().isEmpty() ? ": none" : ""));
    for (Setting<?> setting : declared.settings()) {
      String standing =
          setting.isRequired()
              ? "; required"
              : setting.defaultText().map(text -> "; default " + text).orElse("");
      environment.println(
          "  %s (%s%s)\n      %s"
              .formatted(setting.key(), setting.expected(), standing, setting.help()));
    }
    boolean fromSettings = declared.channels().isEmpty();
    environment.println(
        fromSettings
            ? "\nChannels: as the settings name them. These names have a known unit:"
            : "\nChannels");
    TextTable channels = new TextTable("lll");
    for (Channel channel :
        fromSettings
            ? Quantity.standard().stream().map(Channel::of).toList()
            : declared.channels()) {
      channels.row(channel.name(), channel.quantity().unit(), channel.quantity().label());
    }
    channels.print(environment);

    Optional<Calibrator> calibrator = driver.calibrator();
    if (calibrator.isPresent()) {
      environment.println(
          "\nCalibration models, from "
              + calibrator.get().raw().name()
              + " to "
              + calibrator.get().calibrated().name());
      TextTable models = new TextTable("lll");
      calibrator
          .get()
          .models()
          .forEach(
              model ->
                  models.row(
                      model.id(), model.fewestLevels() + " levels or more", model.formula()));
      models.print(environment);
    }
  }
}

package concord.cli.internal.device;

import concord.cli.internal.command.Action;
import concord.cli.internal.command.Environment;
import concord.cli.internal.command.SettingOptions;
import concord.cli.internal.help.Examples;
import concord.cli.internal.terminal.Terminal;
import concord.client.Drivers;
import concord.client.common.Formats;
import concord.client.device.DecodeResult;
import concord.client.device.DeviceFile;
import concord.client.device.DriverSettings;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "decode", description = "Print the values of a device's file as CSV.")
@Examples({"concord decode samples/wrist.csv > values.csv"})
public final class DecodeCommand implements Action {
  @Option(
      names = "--driver",
      paramLabel = "ID",
      description = "Read it with this driver (default: detect it).")
  private @Nullable String driverId;

  @Mixin private SettingOptions settings = new SettingOptions();

  @Option(names = "--waveforms", description = "Include every value of each waveform.")
  private boolean waveforms;

  @Parameters(paramLabel = "FILE", description = "The file to read.")
  private Path file;

  @Override
  public void run(Environment environment) throws IOException {
    Drivers drivers = environment.concord().drivers();
    Terminal terminal = environment.terminal();
    DriverSettings driver =
        driverId == null
            ? drivers.recognise(DeviceFile.of(file).withSettings(settings.given()))
            : new DriverSettings(driverId, settings.given());
    DecodeResult result = drivers.decode(driver, file, waveforms, environment.out());
    if (driverId == null) {
      terminal.info(
          "Read with the driver "
              + driver.driver()
              + ". "
              + String.join(" ", result.description()));
    }
    if (result.waveformsLeftOut()) {
      terminal.info("The file holds only waveforms, which --waveforms prints.");
    }
    if (result.replaced() > 0) {
      terminal.info(
          Formats.count(result.replaced(), "value")
              + " came again or corrected; only the latest are shown.");
    }
    if (result.skipped() > 0) {
      terminal.info(
          "Read %s and skipped %s."
              .formatted(Formats.count(result.lines(), "line"), Formats.number(result.skipped())));
    }
    if (result.simulated()) {
      terminal.info("This data is SIMULATED.");
    }
  }
}

package concord.app.internal.cli;

import concord.capture.internal.decoding.FileDecoding;
import concord.common.internal.text.Format;
import concord.exchange.internal.table.DecodedCsv;
import concord.study.internal.config.Binding;
import concord.study.internal.event.Tally;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "decode",
    description = "Turn a file of a device's bytes into CSV on standard output.")
final class DecodeCommand implements Action {
  @Option(
      names = "--driver",
      required = true,
      paramLabel = "ID",
      description = "The driver; 'concord plugins' lists them.")
  private String driverId;

  @Mixin private SettingOptions settings = new SettingOptions();

  @Option(names = "--waveforms", description = "Include every value of each waveform.")
  private boolean waveforms;

  @Parameters(paramLabel = "FILE", description = "What the device sent.")
  private Path file;

  @Override
  public void run(Environment environment) throws IOException {
    Binding binding = settings.bind(environment.plugins(), driverId);
    Tally tally;
    try (DecodedCsv csv = new DecodedCsv(environment.out(), waveforms)) {
      tally = FileDecoding.decode(file, binding, csv, environment.terminal());
      csv.finish();
      if (csv.replaced() > 0) {
        environment
            .terminal()
            .info(
                Format.count(csv.replaced(), "value")
                    + " came again or corrected; only the latest are shown.");
      }
    }
    if (tally.rejected() > 0) {
      environment
          .terminal()
          .info(
              "Read %s and skipped %s."
                  .formatted(
                      Format.count(tally.accepted(), "line"), Format.number(tally.rejected())));
    }
    if (tally.simulated()) {
      environment.terminal().info("This data is SIMULATED.");
    }
  }
}

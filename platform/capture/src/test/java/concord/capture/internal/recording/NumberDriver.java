package concord.capture.internal.recording;

import static java.nio.charset.StandardCharsets.US_ASCII;

import concord.api.Channel;
import concord.api.Declaration;
import concord.api.Decoder;
import concord.api.DeviceTime;
import concord.api.Driver;
import concord.api.Output;
import concord.api.Quantity;
import concord.api.Role;
import concord.api.Sample;
import concord.api.Settings;
import concord.api.export.Exporter;
import concord.signal.text.BadLineException;
import concord.signal.text.Line;
import concord.signal.text.LineDecoder;
import concord.signal.text.LineHandler;
import concord.study.internal.plugin.InstalledDriver;
import concord.study.internal.plugin.Plugin;
import concord.study.internal.plugin.PluginRegistry;
import java.util.List;
import java.util.concurrent.locks.LockSupport;

/** A number a line, each acknowledged. The lines "throw" and "hang" make the decoder misbehave. */
final class NumberDriver implements Driver, PluginRegistry {

  @Override
  public Declaration declaration() {
    return Declaration.of("numbers", "Numbers", Role.SENSOR).build();
  }

  @Override
  public Decoder newDecoder(Settings settings, Output output) {
    return new LineDecoder(
        output,
        new LineHandler() {
          /** So that a test can count on its first line. */
          @Override
          public boolean detectsLostStart() {
            return true;
          }

          @Override
          public void line(Line line) throws BadLineException {
            if (line.text().equals("throw")) {
              throw new IllegalStateException("boom");
            }
            while (line.text().equals("hang") && !Thread.currentThread().isInterrupted()) {
              LockSupport.park();
            }
            if (!line.text().matches("\\d+")) {
              throw new BadLineException("not a number");
            }
            output.accepted(DeviceTime.NONE);
            output.sample(
                Sample.of(
                    Channel.of(Quantity.RATIO), Integer.parseInt(line.text()), DeviceTime.NONE));
            output.reply("ack".getBytes(US_ASCII));
          }
        });
  }

  @Override
  public List<InstalledDriver> drivers() {
    return List.of(new InstalledDriver(new Plugin("test-plugin", "1.0.0"), this, declaration()));
  }

  @Override
  public List<Exporter> exporters() {
    return List.of();
  }

  @Override
  public boolean anyFailed() {
    return false;
  }
}

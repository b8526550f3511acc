package concord.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import concord.capture.internal.port.Link;
import concord.capture.internal.setup.Prober;
import concord.client.internal.host.PluginHost;
import concord.testing.internal.PseudoTerminal;
import concord.testing.internal.RealData;
import concord.testing.internal.RecordedNotices;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(120)
class ProbeIT {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "masimo,",
    "nellcor,",
    "nonin,format=2",
    "nonin,format=7",
    "nonin,format=8",
    "nonin,format=ascii",
    "radiometer-abl,",
    "radiometer-tcm,",
    "ptco2,",
    "ptcco2,",
    "ptcco2,mode=counts",
    "spo2,",
    "spo2,tag=PPG"
  })
  void findsTheRateAndTheDriver(String driver, String setting) throws IOException {
    Path file = folder.resolve("bytes");
    new Cli(folder)
        .ok(
            Stream.concat(
                    Stream.of("simulate", "--driver", driver, "--duration", "35s", "--out", file),
                    setting == null ? Stream.of() : Stream.of("--set", setting))
                .toArray());
    byte[] sent = Files.readAllBytes(file);
    byte[] garbled = new byte[3000];
    new Random(1).nextBytes(garbled);
    RecordedNotices quiet = new RecordedNotices();

    // A pseudo-terminal takes any rate, so a wrong one has to be acted.
    try (PluginHost plugins = new PluginHost(List.of(Cli.HOME.resolve("plugins")), quiet)) {
      Prober.Found found =
          new Prober(plugins, quiet)
              .probe(
                  "port",
                  line -> () -> Optional.of(sending(line.baud() == 19_200 ? sent : garbled)),
                  Prober.DEFAULT_BAUDS,
                  Duration.ofSeconds(60));

      assertThat(found.line().baud()).isEqualTo(19_200);
      assertThat(found.matches())
          .singleElement()
          .satisfies(
              match -> {
                assertThat(match.driver().id()).isEqualTo(driver);
                assertThat(match.settings().entrySet().stream().map(Object::toString).findFirst())
                    .isEqualTo(Optional.ofNullable(setting));
              });
    }
  }

  @Test
  void printsLinesThatRecordARealMonitorAndExplainsSilence() throws Exception {
    Cli concord = new Cli(folder.resolve("study"));
    try (PseudoTerminal port = new PseudoTerminal(folder.resolve("port"))) {
      assertThat(concord.refused("probe", port.port(), "--wait", "300ms"))
          .contains("No data arrived", "ASCII 2", "null-modem");

      try (Cli.Launched probe = concord.launch("probe", port.port(), "--wait", "60s")) {
        probe.await("Listening");
        while (probe.process().isAlive()) {
          port.send(Files.readString(RealData.file("captures/masimo_rad8_2016.txt")));
          Thread.sleep(300);
        }
        assertThat(probe.output())
            .endsWith(
                "[devices.masimo]\ndriver = \"masimo\"\nport = \""
                    + port.port()
                    + "\"\nbaud = 9600\n\n");
      }
    }
  }

  private static Link sending(byte[] bytes) {
    InputStream in = new ByteArrayInputStream(bytes);
    return new Link() {
      @Override
      public int read(byte[] buffer) throws IOException {
        int count = in.read(buffer);
        if (count < 0) {
          throw new EOFException("no more");
        }
        return count;
      }

      @Override
      public void write(byte[] reply) {
        throw new AssertionError("A probe must not send");
      }

      @Override
      public void close() {}
    };
  }
}

package concord.study.internal.journal;

import static org.assertj.core.api.Assertions.assertThat;

import concord.api.Channel;
import concord.api.DeviceTime;
import concord.api.Event;
import concord.api.Quality;
import concord.api.Quantity;
import concord.api.Role;
import concord.api.Sample;
import concord.api.Waveform;
import concord.study.internal.plugin.Plugin;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SampleFileTest {
  private static final Channel SPO2 = Channel.of(Quantity.SPO2);

  @Test
  void keepsTheReadingsThatShowAStoppedClock(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("run");
    Processing how =
        new Processing(
            "rad8",
            1,
            "masimo",
            Role.REFERENCE,
            new Plugin("p", "1.0.0"),
            Map.of(),
            Map.of(),
            null);
    try (SampleFileWriter writer = new SampleFileWriter(file, how)) {
      for (int millis = 0; millis < 2000; millis += 100) {
        writer.reading(Duration.ofMillis(millis), new DeviceTime.Counter(Duration.ofSeconds(7)));
      }
    }
    List<Long> arrivals = new ArrayList<>();

    SampleFileReader.read(
        file,
        new DecodedSink() {
          @Override
          public void reading(Duration arrival, DeviceTime time) {
            arrivals.add(arrival.toMillis());
          }
        });

    assertThat(arrivals).containsExactly(0L, 500L, 1000L, 1500L);
  }

  @Test
  void givesBackWhatWasWritten(@TempDir Path folder) throws IOException {
    Processing how =
        new Processing(
            "rad8",
            1,
            "masimo",
            Role.REFERENCE,
            new Plugin("p", "1.0.0"),
            Map.of("rate", "100"),
            Map.of(),
            null);
    List<Sample> samples =
        Stream.of(
                DeviceTime.NONE,
                new DeviceTime.Absolute(Instant.parse("1969-12-31T23:59:59.5Z")),
                new DeviceTime.Local(LocalDateTime.of(2016, 2, 22, 22, 47, 45)),
                new DeviceTime.TimeOfDay(LocalTime.of(23, 59, 59, 1)),
                new DeviceTime.Elapsed(Duration.ofMillis(-625)),
                new DeviceTime.Counter(Duration.ofDays(50)))
            .flatMap(
                time ->
                    Stream.of(
                        Sample.missing(SPO2, time),
                        Sample.of(SPO2, 97.1, time)
                            .flagged("a", Quality.INVALID)
                            .flagged("b", Quality.GOOD)
                            .over(Duration.ofSeconds(5))))
            .toList();
    Waveform waveform =
        new Waveform(
            Channel.of(Quantity.PLETH), DeviceTime.NONE, 50, new double[] {0.25, Double.NaN});
    Event event = new Event(Event.Kind.NOTE, "42 °C", DeviceTime.NONE);
    Path file = folder.resolve(how.fileName());
    try (SampleFileWriter writer = new SampleFileWriter(file, how)) {
      samples.forEach(sample -> writer.sample(Duration.ZERO, sample));
      writer.waveform(Duration.ZERO, waveform);
      writer.event(Duration.ZERO, event);
    }

    List<Object> read = new ArrayList<>();
    Processing readHow =
        SampleFileReader.read(
            file,
            new DecodedSink() {
              @Override
              public void sample(Duration arrival, Sample sample) {
                read.add(sample);
              }

              @Override
              public void waveform(Duration arrival, Waveform block) {
                read.add(block);
              }

              @Override
              public void event(Duration arrival, Event happened) {
                read.add(happened);
              }
            });

    assertThat(readHow).isEqualTo(how);
    assertThat(read)
        .isEqualTo(Stream.concat(samples.stream(), Stream.of(waveform, event)).toList());
  }
}

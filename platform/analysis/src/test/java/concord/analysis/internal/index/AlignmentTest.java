package concord.analysis.internal.index;

import static org.assertj.core.api.Assertions.assertThat;

import concord.analysis.internal.annotation.DrawService;
import concord.analysis.internal.timing.AlignedRun;
import concord.api.Channel;
import concord.api.DeviceTime;
import concord.api.Quantity;
import concord.api.Sample;
import concord.api.Specimen;
import concord.common.internal.text.Durations;
import concord.study.internal.annotation.AnnotationService;
import concord.study.internal.clock.ClockCorrection;
import concord.study.internal.event.Manifest;
import concord.study.internal.event.Mark;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The aligned times that SQL derives. */
class AlignmentTest extends IndexFixture {
  @Test
  void aLiveCounterIsPutOnTheLineOfItsArrivals() throws IOException {
    // The counter starts at 500 s and loses 1 in 10,000. Every other message is 40 ms late.
    store(
        Manifest.Origin.LIVE,
        sink -> {
          for (int second = 0; second <= 1001; second++) {
            send(
                sink,
                2 + 1.0001 * second + 0.04 * (second % 2),
                Sample.of(SPO2, second, new DeviceTime.Counter(Duration.ofSeconds(500 + second))));
          }
        });

    assertThat(
            rows(
                "SELECT device_s, arrival, source, correction_s, time FROM alignment WHERE value = 1001"))
        .containsExactly("1501,2025-03-31T09:16:43.140100Z,fitted,0,2025-03-31T09:16:43.100100Z");
  }

  @Test
  void aDeviceWithoutAClockIsTimedByArrival() throws IOException {
    store(Manifest.Origin.LIVE, sink -> send(sink, 1.25, Sample.of(SPO2, 97, DeviceTime.NONE)));

    assertThat(rows("SELECT device_s, source, time FROM alignment"))
        .containsExactly(",arrival,2025-03-31T09:00:01.250Z");
  }

  @Test
  void aFilesTimesOfDayAreInItsZoneAndPassMidnight() throws IOException {
    store(
        Manifest.Origin.IMPORT,
        sink ->
            Stream.of("23:59:59", "00:00:01")
                .forEach(
                    time ->
                        send(
                            sink,
                            0,
                            Sample.of(SPO2, 97, new DeviceTime.TimeOfDay(LocalTime.parse(time))))));

    assertThat(rows("SELECT device_time, source, time FROM alignment ORDER BY time"))
        .containsExactly(
            "23:59:59,device,2025-03-31T21:59:59Z", "00:00:01,device,2025-03-31T22:00:01Z");
  }

  @Test
  void twoSyncPointsCorrectOffsetAndDrift() throws IOException {
    String id =
        store(Manifest.Origin.IMPORT, sink -> send(sink, 0, Sample.of(SPO2, 97, elapsed(500))));

    correct(id, 10, 12);

    assertThat(rows("SELECT correction_s, time FROM alignment"))
        .containsExactly("11,2025-03-31T09:08:31Z");
  }

  @Test
  void aBloodGasKeepsTheAnalysersTimeUntilItIsTiedToAMark() throws IOException {
    DeviceTime drawn = new DeviceTime.Local(LocalDateTime.parse("2025-03-31T11:05:00"));
    String id =
        store(
            Manifest.Origin.LIVE,
            sink ->
                send(
                    sink,
                    900,
                    Sample.of(Channel.of(Quantity.PO2), 80, drawn).from(new Specimen("abl 7", 1))));
    assertThat(rows("SELECT source, time FROM alignment"))
        .containsExactly("device,2025-03-31T09:05:00Z");

    new AnnotationService(study).mark(id, Mark.typed(START.plusSeconds(200), "blood drawn"), START);
    new DrawService(study, List.of()).tieInOrder("S1");

    assertThat(rows("SELECT source, time FROM alignment"))
        .containsExactly("mark,2025-03-31T09:03:20Z");
  }

  @Test
  void aChangeToALineMovesItsValues() throws IOException {
    store(Manifest.Origin.IMPORT, sink -> send(sink, 0, Sample.of(SPO2, 97, elapsed(5))));
    Index.catchUp(study, notices);

    try (Sql sql = new IndexFile(study).open()) {
      sql.execute("UPDATE clock_lines SET offset_s = 2");

      assertThat(
              sql.list("SELECT time_us FROM trend", row -> Durations.ofEpochMicros(row.getLong(1))))
          .containsExactly(START.plusSeconds(7));
    }
  }

  /** Exports and exclusions take their times from Java, so the two must never differ. */
  @ParameterizedTest
  @EnumSource(names = {"LIVE", "IMPORT"})
  void sqlAndJavaAgreeToTheMicrosecond(Manifest.Origin origin) throws IOException {
    Random random = new Random(1);
    String id =
        store(
            origin,
            sink -> {
              for (int line = 0; line < 5000; line++) {
                // Thirty a second, which is no whole number of microseconds, with a restart half
                // way.
                DeviceTime count =
                    new DeviceTime.Counter(Duration.ofNanos(line % 2500 * 33_333_333L));
                send(sink, line / 29.99 + 0.02 * random.nextDouble(), Sample.of(SPO2, line, count));
              }
            });
    correct(id, -3.7, -2.123);
    List<String> inJava = new ArrayList<>();
    new AlignedRun(study, study.state().currentRuns().get(0))
        .read(
            (aligned, timing) -> inJava.add(String.valueOf(Durations.epochMicros(aligned.time()))));

    assertThat(rows("SELECT time_us FROM trend ORDER BY id")).hasSize(5000).isEqualTo(inJava);
  }

  /** The clock was behind by so many seconds at the start, and 1,000 s later. */
  private void correct(String id, double first, double later) throws IOException {
    Instant then = START.plusSeconds(1000);
    new AnnotationService(study)
        .correctClock(
            id,
            "a",
            new ClockCorrection(
                List.of(
                    new ClockCorrection.Sync(START, START.plus(Durations.ofSeconds(first))),
                    new ClockCorrection.Sync(then, then.plus(Durations.ofSeconds(later))))),
            Map.of(),
            Optional.empty());
  }
}

package concord.study.internal.clock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import concord.api.DeviceTime;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FileTimelineTest {
  private static final Instant START = Instant.parse("2024-06-01T12:00:00Z");

  private final FileTimeline timeline =
      new FileTimeline(ZoneId.of("America/New_York"), START, LocalDate.of(2024, 6, 1));

  @Test
  void aTimeOfDayPassesMidnight() {
    assertThat(place(new DeviceTime.TimeOfDay(LocalTime.of(23, 59, 59))))
        .isEqualTo("2024-06-02T03:59:59Z");
    assertThat(place(new DeviceTime.TimeOfDay(LocalTime.MIDNIGHT)))
        .isEqualTo("2024-06-02T04:00:00Z");
  }

  @Test
  void aRecordingRunsThroughTheRepeatedHour() {
    List<Instant> placed =
        Stream.of(
                "00:55", "01:10", "01:25", "01:40", "01:55", "01:10", "01:25", "01:40", "01:55",
                "02:10")
            .map(time -> local("2024-11-03T" + time))
            .toList();

    assertThat(placed)
        .isEqualTo(
            Stream.iterate(Instant.parse("2024-11-03T04:55:00Z"), time -> time.plusSeconds(900))
                .limit(10)
                .toList());
  }

  @Test
  void refusesWhatDaylightSavingMakesAmbiguous() {
    assertThatThrownBy(() -> local("2024-11-03T01:30"))
        .hasMessageContainingAll("came twice", "timezone");
    assertThatThrownBy(() -> local("2024-03-10T02:30"))
        .hasMessageContainingAll("does not exist", "timezone");
    assertThatThrownBy(
            () ->
                Stream.of("00:55", "01:10", "01:25", "01:40", "01:55", "02:10")
                    .forEach(time -> local("2024-11-03T" + time)))
        .hasMessageContaining("ran straight on");
  }

  @Test
  void aCounterBeginsAtTheStartAndRunsOnAfterARestart() {
    assertThat(
            IntStream.of(500, 502, 0, 2)
                .mapToObj(seconds -> place(new DeviceTime.Counter(Duration.ofSeconds(seconds)))))
        .containsExactly(START, START.plusSeconds(2), START.plusSeconds(4), START.plusSeconds(6));
    assertThat(timeline.restarts()).isEqualTo(1);
  }

  @Test
  void aCounterThatRestartsTwiceInARowKeepsItsLastStep() {
    assertThat(
            IntStream.of(500, 502, 9, 0)
                .mapToObj(seconds -> place(new DeviceTime.Counter(Duration.ofSeconds(seconds)))))
        .endsWith(START.plusSeconds(4), START.plusSeconds(6));
  }

  @ParameterizedTest
  @ValueSource(ints = {60, 6000})
  void aGarbledCountMovesNoOtherRow(int garbled) {
    assertThat(
            IntStream.of(598, 599, garbled, 601, 602)
                .mapToObj(seconds -> place(new DeviceTime.Counter(Duration.ofSeconds(seconds)))))
        .endsWith(START.plusSeconds(3), START.plusSeconds(4));
    assertThat(timeline.restarts()).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"01:16:40", "21:16:40"})
  void aGarbledTimeOfDayDoesNotPassForMidnight(String garbled) {
    assertThat(timesOfDay("11:16:38", "11:16:39", garbled, "11:16:41"))
        .endsWith(Instant.parse("2024-06-01T15:16:41Z"));
  }

  @Test
  void twoRowsADayAreNotTakenForGarbled() {
    assertThat(timesOfDay("08:00", "20:00", "08:00", "20:00"))
        .endsWith(Instant.parse("2024-06-03T00:00:00Z"));
  }

  private List<Instant> timesOfDay(String... times) {
    return Stream.of(times)
        .map(time -> place(new DeviceTime.TimeOfDay(LocalTime.parse(time))))
        .toList();
  }

  private Instant local(String dateTime) {
    return place(new DeviceTime.Local(LocalDateTime.parse(dateTime)));
  }

  private Instant place(DeviceTime time) {
    timeline.reading(time);
    return timeline.place(Duration.ZERO, time);
  }
}

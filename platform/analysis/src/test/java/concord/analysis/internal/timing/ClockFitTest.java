package concord.analysis.internal.timing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import concord.api.DeviceTime;
import concord.common.internal.text.Durations;
import concord.study.internal.clock.Timeline;
import concord.study.internal.journal.ClockKind;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ClockFitTest {
  private final List<Message> messages = new ArrayList<>();

  private record Message(double sent, double arrived, double deviceClock) {}

  @Test
  void alignsAnHourWithDriftBunchingAndAResetWithinTwoMilliseconds() {
    Random random = new Random(1);
    double flush = 0;
    for (int tick = 0; tick < 36_000; tick++) {
      double sent = tick / 10.0;
      while (flush < sent) {
        flush += 0.05 * random.nextDouble();
      }
      messages.add(
          new Message(sent, flush, (sent < 2000 ? sent + 777 : sent - 2000) * (1 + 200e-6)));
    }

    assertThat(segments())
        .hasSize(2)
        .allSatisfy(segment -> assertThat(segment.drift()).isCloseTo(-200e-6, within(1e-6)));
    assertThat(worstError()).isLessThan(0.002);
  }

  @Test
  void aBacklogAfterAStallKeepsItsTrueTimes() {
    IntStream.range(0, 120)
        .forEach(
            sent ->
                messages.add(new Message(sent, sent >= 50 && sent < 62 ? 62 : sent, sent + 1e9)));

    assertThat(segments()).hasSize(1);
    assertThat(worstError()).isLessThan(1e-6);
  }

  @ParameterizedTest
  @ValueSource(ints = {3600, -3600, 5})
  void aClockThatIsSetBendsNothing(int jump) {
    IntStream.range(0, 120)
        .forEach(
            sent -> messages.add(new Message(sent, sent, 1e9 + sent + (sent < 60 ? 0 : jump))));

    assertThat(worstError()).isLessThan(1e-6);
  }

  @Test
  void aCountThatStoodStillLeavesAGap() {
    IntStream.range(0, 120)
        .filter(sent -> sent < 60 || sent >= 63)
        .forEach(sent -> messages.add(new Message(sent, sent, messages.size())));

    assertThat(worstError()).isLessThan(1e-6);
  }

  @ParameterizedTest
  @ValueSource(ints = {64, 90, 120})
  void whileAClockStandsStillArrivalServes(int resumes) {
    IntStream.range(0, 120)
        .forEach(
            sent -> messages.add(new Message(sent, sent, sent > 60 && sent < resumes ? 60 : sent)));

    assertThat(worstError()).isLessThan(1e-6);
  }

  @ParameterizedTest
  @CsvSource({"10,140", "30,120", "60,240", "300,3600"})
  void aDeviceThatSendsInBatchesKeepsItsTrueTimes(int batch, int length) {
    IntStream.rangeClosed(1, length)
        .forEach(
            sent ->
                messages.add(
                    new Message(sent, Math.ceil((double) sent / batch) * batch, sent * 1.005)));

    assertThat(worstError()).isLessThan(0.001);
    assertThat(segments()).noneMatch(ClockSegment::offPace);
  }

  @ParameterizedTest
  @CsvSource({"0.1,0.1176", "1,1.2", "0.2,2", "0.1,0.08", "1,1.07"})
  void aCounterThatKeepsAnotherPaceIsBroughtToTheHosts(double counted, double taken) {
    IntStream.range(0, 1000)
        .forEach(line -> messages.add(new Message(line * taken, line * taken, line * counted)));

    assertThat(worstError()).isLessThan(0.001);
    assertThat(segments()).singleElement().matches(ClockSegment::offPace);
  }

  @ParameterizedTest
  @CsvSource({"600,10,700", "200,3,400", "40,1.5,180"})
  void aLongBacklogThatComesInChunksIsNoOtherPace(int backlog, double speed, int length) {
    for (int line = 0; line < 100 * length; line++) {
      double sent = line / 100.0 - backlog;
      double arrived = Math.max(sent, line / 100.0 / speed);
      messages.add(new Message(sent, Math.ceil(arrived / 0.016) * 0.016, line / 100.0));
    }

    assertThat(worstError()).isLessThan(0.02);
    assertThat(segments()).noneMatch(ClockSegment::offPace);
  }

  @Test
  void oneLateReadingDoesNotHideASlowSensorsDrift() {
    IntStream.range(0, 240)
        .forEach(
            at -> messages.add(new Message(30 * at, 30 * at + (at == 100 ? 10 : 0), 30.09 * at)));

    assertThat(worstError()).isLessThan(0.001);
  }

  @Test
  void aFewLateReadingsFarApartShowNoDrift() {
    double[] delays = {0.1, 0.5, 0, 0.7, 0.4, 0.9};
    IntStream.range(0, delays.length)
        .forEach(at -> messages.add(new Message(30 * at, 30 * at + delays[at], 30 * at)));

    assertThat(worstError()).isLessThan(1e-6);
  }

  @Test
  void aBacklogThatGrowsDoesNotStretchATimeOfDay() {
    ClockFit fit = new ClockFit();
    IntStream.range(0, 100)
        .forEach(
            sent ->
                fit.reading(
                    Durations.ofSeconds(sent * 1.5),
                    new DeviceTime.TimeOfDay(LocalTime.NOON.plusSeconds(sent))));

    assertThat(fit.segments())
        .containsExactly(
            new ClockSegment(ClockKind.TIME_OF_DAY, 100, Duration.ofHours(12), 0, 0, false));
  }

  @Test
  void aSecondThatAClockRoundsAwayIsNoOtherPace() {
    IntStream.range(0, 15)
        .forEach(sent -> messages.add(new Message(sent, sent, sent < 7 ? sent : sent - 1)));

    assertThat(segments()).noneMatch(ClockSegment::offPace);
  }

  private List<ClockSegment> segments() {
    ClockFit fit = new ClockFit();
    messages.forEach(
        message -> fit.reading(Durations.ofSeconds(message.arrived()), stamp(message)));
    return fit.segments();
  }

  private double worstError() {
    Timeline timeline = new LiveTimeline(Instant.EPOCH, segments());
    double worst = 0;
    for (Message message : messages) {
      timeline.reading(stamp(message));
      worst =
          Math.max(
              worst,
              Math.abs(
                  Durations.epochMicros(
                              timeline.place(
                                  Durations.ofSeconds(message.arrived()), stamp(message)))
                          / 1e6
                      - message.sent()));
    }
    return worst;
  }

  private static DeviceTime stamp(Message message) {
    return new DeviceTime.Counter(Durations.ofSeconds(message.deviceClock()));
  }
}

package concord.capture.internal.protocol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import concord.api.Channel;
import concord.api.DeviceTime;
import concord.api.Quantity;
import concord.api.Sample;
import concord.common.internal.message.RefusedException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProtocolRunTest {
  private static final String TWO_TIMED =
      """
    [[phase]]
    name = "a"
    instruction = "Wait."
    duration = "10s"
    [[phase]]
    name = "b"
    instruction = "Wait."
    duration = "10s"
    """;
  private static final String SETTLING =
      """
    [[phase]]
    name = "settle"
    instruction = "Wait."
    stable = { channel = "spo2", within = 1, over = "30s" }
    at_most = "5m"
    """;

  private final List<String> heard = new ArrayList<>();
  private String lastText = "";
  @TempDir Path study;

  @Test
  void timedPhasesEndOnTheDotThoughTicksComeLate() throws IOException {
    ProtocolRun run = run(TWO_TIMED);

    run.tick(Duration.ofSeconds(13));
    assertThat(run.phaseStatus().orElseThrow().left()).contains(Duration.ofSeconds(7));
    run.tick(Duration.ofSeconds(29));

    assertThat(heard).containsExactly("0 PHASE", "10 PHASE", "20 END");
    assertThat(run.isFinished()).isTrue();
  }

  @Test
  void theOperatorSkipsAndAborts() throws IOException {
    ProtocolRun run = run(TWO_TIMED);

    run.next(Duration.ofSeconds(4));
    run.abort(Duration.ofSeconds(6), "stopped");
    run.tick(Duration.ofSeconds(60));

    assertThat(heard).containsExactly("0 PHASE", "4 SKIP", "4 PHASE", "6 ABORT");
    assertThat(run.isFinished()).isFalse();
  }

  @Test
  void aProtocolWithASkipIsNotCalledComplete() throws IOException {
    ProtocolRun run = run(TWO_TIMED);

    run.next(Duration.ofSeconds(4));
    run.tick(Duration.ofSeconds(60));

    assertThat(lastText).isEqualTo("mine has ended, with 1 phase cut short");
  }

  @Test
  void aSkipThatComesLateLeavesTheNextPhaseAlone() throws IOException {
    ProtocolRun run = run(TWO_TIMED);

    assertThat(run.next(Duration.ofSeconds(11), 1)).isFalse();
    assertThat(heard).containsExactly("0 PHASE", "10 PHASE");
    assertThat(run.next(Duration.ofSeconds(12), 2)).isTrue();
    assertThat(run.isFinished()).isTrue();
  }

  @Test
  void aPhaseEndsOnceItsChannelHasSettled() throws IOException {
    play(run(SETTLING), 200, second -> Math.min(97, 67 + 0.5 * second));

    // The rise ends at 60 s, and the window of 30 s may hold its last few seconds.
    assertThat(heard).hasSize(2).last().asString().matches("(8[3-9]|90) END");
  }

  @Test
  void aChannelThatNeverSettlesEndsThePhaseWithANotice() throws IOException {
    play(run(SETTLING), 400, second -> 90 + 5 * Math.sin(second / 8.0));

    assertThat(heard).containsExactly("0 PHASE", "300 LIMIT", "300 END");
  }

  @Test
  void aValueThatHoversOnALimitRaisesOneNotice() throws IOException {
    ProtocolRun run =
        run(TWO_TIMED + "[[limit]]\nchannel = 'spo2'\nbelow = 70\nnotice = 'Give air.'");

    play(run, 9, second -> second % 2 == 0 ? 71 : 69);

    assertThat(heard).containsExactly("0 PHASE", "1 LIMIT");
    assertThat(run.phaseStatus().orElseThrow().notices())
        .containsExactly("rad8.spo2 is 69, below 70. Give air.");
  }

  @Test
  void drawsThatComeTooCloseAreNoted() throws IOException {
    ProtocolRun run = run("draw_gap = '20s'\n" + TWO_TIMED);

    run.drawn(Duration.ZERO, Optional.empty());
    run.drawn(Duration.ofSeconds(20), Optional.of(Duration.ZERO));
    run.drawn(Duration.ofSeconds(39), Optional.of(Duration.ofSeconds(20)));

    assertThat(heard).containsExactly("39 LIMIT");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
    until = 'stable'                     | ends in just one way
    duration = '1m'; until = 'operator'  | ends in just one way
    duraton = '1m'                       | duration
    duration = 'soon'                    | soon
    duration = '1m'; level = 5           | of what
    duration = '1m'; at_least = '1m'     | go with 'stable'
    """)
  void aFaultyPhaseIsRefusedWithItsFileAndReason(String keys, String reason) {
    assertThatThrownBy(
            () -> run("[[phase]]\nname = 'a'\ninstruction = 'Wait.'\n" + keys.replace("; ", "\n")))
        .isInstanceOf(RefusedException.class)
        .hasMessageContainingAll("mine.toml", reason);
  }

  @Test
  void aSteadyReferenceFarFromItsTargetIsNoPlateauAndASkipToOneDrawsANotice() throws IOException {
    ProtocolRun run =
        new ProtocolRun(
            Protocol.named("desaturation", study),
            Set.of("rad8"),
            (time, kind, text, stage) -> heard.add(text));

    play(run, 200, second -> 66);
    assertThat(heard).contains("approach-100").doesNotContain("plateau-100");

    run.next(Duration.ofSeconds(200));
    play(run, 0, second -> 66);
    assertThat(heard)
        .endsWith("plateau-100", "rad8 reads 66, but the target of 'plateau-100' is 100");
  }

  @Test
  void aDeviceUnderTestHoldsNoPhaseUpButDrawsTheNotice() throws IOException {
    ProtocolRun run =
        new ProtocolRun(
            Protocol.named("desaturation", study),
            Set.of("abl"),
            (time, kind, text, stage) -> heard.add(text));

    play(run, 200, second -> 92);

    assertThat(heard)
        .endsWith("plateau-100", "rad8 reads 92, but the target of 'plateau-100' is 100");
  }

  private ProtocolRun run(String toml) throws IOException {
    Files.writeString(
        Files.createDirectories(study.resolve("protocols")).resolve("mine.toml"), toml);
    return new ProtocolRun(
        Protocol.named("mine", study),
        Set.of("rad8"),
        (time, kind, text, stage) -> {
          heard.add(time.toSeconds() + " " + kind);
          lastText = text;
        });
  }

  private static void play(ProtocolRun run, int seconds, IntToDoubleFunction spo2) {
    for (int second = 0; second <= seconds; second++) {
      Duration now = Duration.ofSeconds(second);
      run.tick(now);
      run.observe(
          "rad8",
          now,
          Sample.of(Channel.of(Quantity.SPO2), spo2.applyAsDouble(second), DeviceTime.NONE));
    }
  }
}

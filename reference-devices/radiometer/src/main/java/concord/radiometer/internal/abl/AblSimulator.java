package concord.radiometer.internal.abl;

import concord.api.Quantity;
import concord.api.Scenario;
import concord.api.Simulator;
import concord.api.Transmission;
import java.time.Duration;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;

/**
 * An analyser that sends, in E1381 frames, the result of an arterial sample drawn at each mark, or
 * else every minute. It does not wait for acknowledgements.
 */
final class AblSimulator implements Simulator {
  static final String MODEL = "SIMULATED";

  private static final Duration FIRST_DRAW = Duration.ofSeconds(10);
  private static final Duration BETWEEN_DRAWS = Duration.ofMinutes(1);
  private static final Duration ANALYSIS = Duration.ofSeconds(20);
  private static final DateTimeFormatter CLOCK =
      DateTimeFormatter.ofPattern("uuuuMMddHHmmss", Locale.ROOT);

  @Override
  public Stream<Transmission> play(Scenario scenario) {
    Random noise = new Random(scenario.seed());
    List<Duration> analysed = new ArrayList<>();
    // Second by second, so that the blood is not looked at before its time.
    return Stream.iterate(Duration.ZERO, elapsed -> elapsed.plusSeconds(1))
        .map(
            elapsed -> {
              Optional<Duration> drawn =
                  scenario.draws().orElseGet(() -> scheduled(elapsed)).stream()
                      .filter(
                          time ->
                              time.plus(ANALYSIS).compareTo(elapsed) <= 0
                                  && !analysed.contains(time))
                      .findFirst();
              drawn.ifPresent(analysed::add);
              return Transmission.ofText(
                  elapsed,
                  drawn
                      .map(time -> framed(records(scenario, time, analysed.size(), noise)))
                      .orElse(""));
            });
  }

  /** The draw whose analysis ends now, if there is one. */
  private static List<Duration> scheduled(Duration elapsed) {
    Duration drawn = elapsed.minus(ANALYSIS);
    return drawn.compareTo(FIRST_DRAW) >= 0
            && drawn.minus(FIRST_DRAW).toSeconds() % BETWEEN_DRAWS.toSeconds() == 0
        ? List.of(drawn)
        : List.of();
  }

  private static List<String> records(
      Scenario scenario, Duration drawn, long number, Random noise) {
    String analysed = CLOCK.format(scenario.start().plus(drawn).plus(ANALYSIS));
    return List.of(
        "H|\\^&|||"
            + MODEL
            + "^"
            + Math.floorMod(scenario.seed(), 1_000_000)
            + "||||||||1|"
            + analysed,
        "P|1||" + scenario.settings().find(AblDriver.ID_PREFIX).orElse("") + MODEL,
        "O|1||Sample #^"
            + number
            + "||||"
            + CLOCK.format(scenario.start().plus(drawn))
            + "||||||||Arterial^",
        String.format(
            Locale.ROOT,
            "R|1|^^^pH^M|%.3f|||N||F|||%s",
            scenario.truth(Quantity.PH, drawn) + 0.003 * noise.nextGaussian(),
            analysed),
        String.format(
            Locale.ROOT,
            "R|2|^^^pCO2^M|%.1f|mmHg||N||F",
            scenario.truth(Quantity.PCO2, drawn) + 0.4 * noise.nextGaussian()),
        String.format(
            Locale.ROOT,
            "R|3|^^^pO2^M|%.1f|mmHg||N||F",
            scenario.truth(Quantity.PO2, drawn) + 0.6 * noise.nextGaussian()),
        String.format(
            Locale.ROOT,
            "R|4|^^^sO2^M|%.1f|%%||N||F",
            Math.min(100, scenario.truth(Quantity.SO2, drawn) + 0.2 * noise.nextGaussian())),
        "L|1|N");
  }

  private static String framed(List<String> records) {
    StringBuilder session = new StringBuilder().append((char) ControlBytes.ENQ);
    for (int at = 0; at < records.size(); at++) {
      String frame =
          (at + 1) % 8
              + records.get(at)
              + '\r'
              + (char) (at == records.size() - 1 ? ControlBytes.ETX : ControlBytes.ETB);
      session
          .append((char) ControlBytes.STX)
          .append(frame)
          .append(ControlBytes.checksum(frame))
          .append("\r\n");
    }
    return session.append((char) ControlBytes.EOT).toString();
  }
}

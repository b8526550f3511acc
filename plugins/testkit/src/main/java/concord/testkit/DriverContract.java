package concord.testkit;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import concord.api.Channel;
import concord.api.Declaration;
import concord.api.Decoder;
import concord.api.DeviceTime;
import concord.api.Driver;
import concord.api.Event;
import concord.api.Quality;
import concord.api.Sample;
import concord.api.Settings;
import concord.api.Simulator;
import concord.api.UnreadableInputException;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;

/**
 * What the platform relies on in every driver. Extend it, name the driver and give an example of
 * its input.
 */
public abstract class DriverContract {
  private static final int ROUNDS = 100;

  /**
   * The plugin parent gives tests a heap of 128 MiB, in which a buffer that doubles cannot hold
   * this.
   */
  private static final int MEBIBYTES_OF_AN_ENDLESS_LINE = 72;

  /** The driver under test. */
  protected abstract Driver driver();

  /** Input that gives at least one good sample; best of all, bytes from the real device. */
  protected abstract byte[] example() throws IOException;

  /** The settings that the example needs. */
  protected Map<String, String> settings() {
    return Map.of();
  }

  @Test
  public void explainsItselfAndItsSettings() {
    Declaration declaration = driver().declaration();

    assertThat(declaration.title()).isNotBlank();
    assertThat(declaration.longestSilence()).isPositive();
    assertThat(declaration.channels()).extracting(Channel::name).doesNotHaveDuplicates();
    assertThat(declaration.settings())
        .allSatisfy(setting -> assertThat(setting.help()).isNotBlank().hasLineCount(1));
  }

  @Test
  public void acceptsAMessageBeforeItGivesAGoodSample() throws IOException {
    Transcript decoded = Transcript.of(driver(), settings(), example());

    assertThat(decoded.samples()).anyMatch(sample -> sample.quality() == Quality.GOOD);
    assertThat(decoded.all().stream().takeWhile(call -> !(call instanceof Sample)).toList())
        .as("calls before the first sample")
        .anyMatch(call -> call instanceof DeviceTime);
  }

  @Test
  public void givesTheSameResultHoweverTheBytesAreCut() throws IOException {
    assertSameInChunks(driver(), settings(), example());
  }

  static void assertSameInChunks(Driver driver, Map<String, String> settings, byte[] input) {
    List<?> whole = Transcript.of(driver, settings, input).all();

    for (int longest : new int[] {1, 2, 7, 64, 1000}) {
      Random random = new Random(longest);
      Transcript cut = new Transcript();
      Decoder decoder = cut.attach(driver, settings);
      decoder.beginFile();
      for (int from = 0; from < input.length; ) {
        int to = Math.min(input.length, from + 1 + random.nextInt(longest));
        decoder.accept(Arrays.copyOfRange(input, from, to));
        from = to;
      }
      decoder.finish();
      assertThat(cut.all()).as("in chunks of up to %d bytes", longest).isEqualTo(whole);
    }
  }

  @Test
  public void findsNoMeasurementInNoise() {
    byte[] noise = new byte[20_000];
    new Random(1).nextBytes(noise);

    assertThat(decodeAsFarAsPossible(noise).samples())
        .noneMatch(sample -> sample.quality() == Quality.GOOD);
  }

  @Test
  public void rejectsDamagedInputInsteadOfFailing() throws IOException {
    byte[] input = example();
    Random random = new Random(2);
    for (int round = 0; round < ROUNDS; round++) {
      byte[] damaged = Damage.to(input, 1 + random.nextInt(1 + input.length / 200), random);
      assertThatCode(() -> decodeAsFarAsPossible(damaged)).doesNotThrowAnyException();
    }
  }

  @Test
  public void recoversAfterNoise() throws IOException {
    byte[] noise = new byte[2000];
    new Random(3).nextBytes(noise);

    assertThat(samplesAfter(List.of(noise))).as("samples after the noise").isNotEmpty();
  }

  @Test
  public void keepsNoEndlessLineAndRecoversAfterIt() throws IOException {

    byte[] digits = "1".repeat(1 << 20).getBytes(US_ASCII);

    assertThat(samplesAfter(Collections.nCopies(MEBIBYTES_OF_AN_ENDLESS_LINE, digits)))
        .as("samples after the line")
        .isNotEmpty();
  }

  @Test
  public void goesOnAfterAnInterruption() throws IOException {
    byte[] input = example();
    Transcript decoded = new Transcript();
    Decoder decoder = decoded.attach(driver(), settings());
    decoder.accept(Arrays.copyOf(input, input.length / 2));
    decoder.interrupted();
    int before = decoded.samples().size();

    decoder.accept(input.clone());
    decoder.finish();

    assertThat(decoded.samples().size() - before)
        .as("samples from the whole example, sent after the interruption")
        .isGreaterThanOrEqualTo(Transcript.of(driver(), settings(), input).samples().size());
  }

  @Test
  public void anySimulatorIsRepeatableAndSaysThatItIsOne() {
    Optional<Simulator> simulator = driver().simulator();
    if (simulator.isEmpty()) {
      return;
    }
    SteadySubject subject =
        new SteadySubject(
            Settings.of(driver().declaration().settings(), settings()), 7, SteadySubject.AT_REST);
    Duration length = Duration.ofMinutes(2);
    byte[] played = subject.play(simulator.get(), length);
    byte[] joinedLate = Arrays.copyOfRange(played, played.length / 3, played.length);

    assertThat(subject.play(simulator.get(), length)).isEqualTo(played);
    assertThat(Transcript.of(driver(), settings(), played).rejections()).isEmpty();
    assertThat(Transcript.of(driver(), settings(), joinedLate).events(Event.Kind.SIMULATED))
        .isNotEmpty();
  }

  /** The good samples from the example, sent again after half of it and then some rubbish. */
  private List<Sample> samplesAfter(List<byte[]> rubbish) throws IOException {
    byte[] input = example();
    Transcript decoded = new Transcript();
    Decoder decoder = decoded.attach(driver(), settings());
    decoder.accept(Arrays.copyOf(input, input.length / 2));
    rubbish.forEach(bytes -> decoder.accept(bytes.clone()));
    decoder.accept("\r\n".getBytes(US_ASCII));
    int before = decoded.samples().size();
    decoder.accept(input.clone());
    decoder.finish();
    return decoded.samples().stream()
        .skip(before)
        .filter(sample -> sample.quality() == Quality.GOOD)
        .toList();
  }

  private Transcript decodeAsFarAsPossible(byte[] input) {
    Transcript decoded = new Transcript();
    Decoder decoder = decoded.attach(driver(), settings());
    try {
      decoder.accept(input);
      decoder.finish();
    } catch (UnreadableInputException refusal) {
      assertThat(refusal.getMessage()).isNotBlank();
    }
    return decoded;
  }
}

package concord.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import concord.api.Driver;
import concord.api.Event;
import concord.api.InputFile;
import concord.api.Quality;
import concord.api.UnreadableInputException;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;

/**
 * What the platform relies on in a driver of files that never come from a port. Extend it in place
 * of {@link DriverContract}, name the driver and give a small example of its input.
 */
public abstract class FileDriverContract {
  private static final int ROUNDS = 200;

  /** The driver under test. */
  protected abstract Driver driver();

  /** Input that gives at least one good sample. */
  protected abstract byte[] example() throws IOException;

  @Test
  public void givesTheSameResultHoweverTheBytesAreCut() throws IOException {
    Transcript whole = Transcript.of(driver(), Map.of(), example());

    assertThat(whole.samples()).anyMatch(sample -> sample.quality() == Quality.GOOD);
    DriverContract.assertSameInChunks(driver(), Map.of(), example());
  }

  @Test
  public void aFileThatIsCutShortGivesAnErrorOrWholeRecordsWithAWarning() throws IOException {
    byte[] input = example();
    Transcript whole = Transcript.of(driver(), Map.of(), input);
    Random random = new Random(1);
    for (int round = 0; round < ROUNDS; round++) {
      int length = 1 + random.nextInt(input.length - 1);
      decoded(Arrays.copyOf(input, length))
          .filter(part -> !part.samples().isEmpty())
          .ifPresent(
              part -> {
                assertThat(new HashSet<>(whole.samples()).containsAll(part.samples()))
                    .as("only true values in %d bytes", length)
                    .isTrue();
                assertThat(part.events(Event.Kind.WARNING))
                    .as("warnings for %d bytes", length)
                    .isNotEmpty();
              });
    }
  }

  /**
   * The plugin parent gives tests a heap of 128 MiB, which a length that is believed would burst.
   */
  @Test
  public void damageGivesAnErrorOrValuesButNoFailure() throws IOException {
    byte[] input = example();
    Random random = new Random(2);
    for (int round = 0; round < ROUNDS; round++) {
      byte[] damaged = Damage.to(input, 1 + random.nextInt(4), random);
      assertThatCode(() -> decoded(damaged)).doesNotThrowAnyException();
    }
  }

  @Test
  public void noiseIsNeitherRecognisedNorRead() throws IOException {
    byte[] noise = new byte[20_000];
    new Random(3).nextBytes(noise);

    assertThat(driver().recognise(InputFile.of("noise.bin", noise), Map.of())).isEmpty();
    assertThat(decoded(noise)).isEmpty();
  }

  /** Empty if the input is refused. */
  private Optional<Transcript> decoded(byte[] input) {
    try {
      return Optional.of(Transcript.of(driver(), Map.of(), input));
    } catch (UnreadableInputException refusal) {
      assertThat(refusal.getMessage()).isNotBlank();
      return Optional.empty();
    }
  }
}

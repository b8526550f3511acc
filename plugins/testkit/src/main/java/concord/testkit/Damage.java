package concord.testkit;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.toSet;

import concord.api.Driver;
import concord.api.Quality;
import concord.api.Sample;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;

/** What a bad cable does to bytes. */
public final class Damage {
  private Damage() {}

  /** A copy in which, so many times, a byte is changed, lost or added. */
  public static byte[] to(byte[] input, int hits, Random random) {
    StringBuilder bytes = new StringBuilder(new String(input, ISO_8859_1));
    for (int hit = 0; hit < hits && !bytes.isEmpty(); hit++) {
      int at = random.nextInt(bytes.length());
      // Half the new bytes are taken from the input, as those are likelier to pass for part of it.
      char other =
          random.nextBoolean()
              ? (char) random.nextInt(256)
              : bytes.charAt(random.nextInt(bytes.length()));
      switch (random.nextInt(3)) {
        case 0 -> bytes.setCharAt(at, other);
        case 1 -> bytes.deleteCharAt(at);
        default -> bytes.insert(at, other);
      }
    }
    return bytes.toString().getBytes(ISO_8859_1);
  }

  /**
   * The good samples that one hit anywhere in the input gives and the sound input does not, over so
   * many seeded rounds. For a format with a checksum there must be none.
   */
  public static Set<Sample> inventedSamples(
      Driver driver, Map<String, String> settings, byte[] input, int rounds) {
    Set<List<?>> sent =
        Transcript.of(driver, settings, input).samples().stream()
            .map(Damage::content)
            .collect(toSet());
    Random random = new Random(4);
    Set<Sample> invented = new HashSet<>();
    for (int round = 0; round < rounds; round++) {
      Transcript.of(driver, settings, to(input, 1, random)).samples().stream()
          .filter(sample -> sample.quality() == Quality.GOOD && !sent.contains(content(sample)))
          .forEach(invented::add);
    }
    return invented;
  }

  private static List<?> content(Sample sample) {
    return List.of(sample.channel(), sample.value(), sample.quality());
  }
}

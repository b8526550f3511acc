package concord.testkit;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Random;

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
}

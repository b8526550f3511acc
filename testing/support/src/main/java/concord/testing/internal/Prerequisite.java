package concord.testing.internal;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

/**
 * Something that a test needs from the machine. Without it the test is skipped, but never in CI.
 */
public final class Prerequisite {
  private Prerequisite() {}

  public static void require(boolean present, String whatIsMissing) {
    if (Boolean.parseBoolean(System.getenv("CI"))) {
      assertTrue(present, whatIsMissing);
    }
    if (!present) {
      System.err.println("Skipped: " + whatIsMissing);
    }
    assumeTrue(present, whatIsMissing);
  }
}

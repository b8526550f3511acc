package concord.api;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * A way in which a driver could read a file.
 *
 * @param settings as study.toml would have them, in the order in which they should be shown
 */
public record Recognition(Evidence evidence, Map<String, String> settings) {
  /** Why the driver takes the file for its own, from the strongest reason to the weakest. */
  public enum Evidence {
    /** The file begins with the format's signature. */
    SIGNATURE,
    /** Its messages or columns are the device's own. */
    CONTENT,
    /** Its form would suit many devices, as a table's does. */
    FORM
  }

  public Recognition {
    settings = Collections.unmodifiableMap(new LinkedHashMap<>(settings));
  }
}

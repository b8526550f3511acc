package concord.study.internal.journal;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.annotation.JsonInclude;
import concord.api.Role;
import concord.study.internal.plugin.Plugin;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * How one device's bytes were turned into samples.
 *
 * @param number counted from 1 for each device of a recording
 * @param settings every setting in force, defaults included
 * @param files the SHA-256 of each file that a setting names, by its key
 */
public record Processing(
    String device,
    int number,
    String driver,
    Role role,
    Plugin plugin,
    Map<String, String> settings,
    Map<String, String> files,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Adjustment adjustment) {

  /** The key under which an adjustment is described among the settings. */
  public static final String ADJUSTMENT = "adjustment";

  /** The sample file's name in the recording's folder. */
  public String fileName() {
    return fileName(device, number);
  }

  public static String fileName(String device, int number) {
    return device + ".run" + number + ".samples";
  }

  /** The settings for people, each file with the start of its hash. */
  public SortedMap<String, String> described() {
    SortedMap<String, String> described = new TreeMap<>(settings);
    files.forEach(
        (key, hash) -> described.merge(key, " (" + hash.substring(0, 12) + ")", String::concat));
    if (adjustment != null) {
      described.put(ADJUSTMENT, adjustment.describe());
    }
    return described;
  }

  /** The same as one line. */
  public String describedInALine() {
    return described().entrySet().stream().map(Object::toString).collect(joining("; "));
  }

  /** What differs from an earlier run, in a few words. */
  public String changesFrom(Processing earlier) {
    List<String> changes = new ArrayList<>();
    if (!driver.equals(earlier.driver) || !plugin.equals(earlier.plugin)) {
      changes.add(driver + " of " + plugin);
    }
    Map<String, String> before = earlier.described();
    described()
        .forEach(
            (key, value) -> {
              if (!value.equals(before.remove(key))) {
                changes.add(key + "=" + value);
              }
            });
    before.keySet().forEach(key -> changes.add("no " + key));
    return changes.isEmpty() ? "the same settings" : String.join("; ", changes);
  }
}

package concord.study.internal.config;

import static java.util.stream.Collectors.joining;

import concord.api.Calibrator;
import concord.api.Setting;
import concord.common.internal.text.Format;
import concord.common.internal.toml.TomlSection;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.tomlj.Toml;

/**
 * Where a calibration's points came from, as far as that is known.
 *
 * @param study the id of the one in which they were measured
 * @param settings those that move the raw value, each empty if it was not set
 */
public record CalibrationOrigin(
    Optional<String> study, List<String> subjects, Map<String, String> settings) {
  public static final CalibrationOrigin UNKNOWN =
      new CalibrationOrigin(Optional.empty(), List.of(), Map.of());

  /** A file's name says nothing of its contents, so only that there is one is kept. */
  private static final String SOME_FILE = "a file";

  /** Takes the calibrator's own settings from all that were in force. */
  public static Map<String, String> settingsOf(Calibrator calibrator, Map<String, String> inForce) {
    Map<String, String> kept = new TreeMap<>();
    for (Setting<?> setting : calibrator.rawSettings()) {
      String value = inForce.getOrDefault(setting.key(), "");
      kept.put(setting.key(), setting.namesFile() && !value.isEmpty() ? SOME_FILE : plain(value));
    }
    return kept;
  }

  static CalibrationOrigin read(TomlSection root) {
    Optional<TomlSection> source = root.section("source");
    source.ifPresent(table -> table.allowOnly(List.of("study", "subjects")));
    return new CalibrationOrigin(
        source.flatMap(table -> table.text("study")),
        source.map(table -> table.texts("subjects")).orElse(List.of()),
        root.section("settings").map(table -> table.flatten(List.of())).orElse(Map.of()));
  }

  /** Each setting in force that differs from the calibration's, in words. */
  public List<String> differences(Calibrator calibrator, Map<String, String> inForce) {
    return settingsOf(calibrator, inForce).entrySet().stream()
        .filter(
            now ->
                settings.containsKey(now.getKey())
                    && !plain(then(now.getKey())).equalsIgnoreCase(now.getValue()))
        .map(
            now ->
                "%s is %s, and was %s"
                    .formatted(now.getKey(), inWords(now.getValue()), inWords(then(now.getKey()))))
        .toList();
  }

  /** Its tables in a calibration file. */
  List<String> toml() {
    List<String> lines = new ArrayList<>();
    if (!settings.isEmpty()) {
      lines.add("\n[settings]  # behind the raw values; others draw a warning");
      settings.forEach((key, value) -> lines.add(key + " = " + quoted(value)));
    }
    if (!subjects.isEmpty()) {
      lines.add("\n[source]  # accuracy on these subjects flatters the calibration");
      study.ifPresent(id -> lines.add("study = " + quoted(id)));
      lines.add(
          subjects.stream()
              .map(CalibrationOrigin::quoted)
              .collect(joining(", ", "subjects = [", "]")));
    }
    return lines;
  }

  private String then(String key) {
    return settings.getOrDefault(key, "");
  }

  /** So that 2 and 2.0 are one value. */
  private static String plain(String value) {
    return value.matches("-?\\d+\\.\\d*") ? Format.plain(Double.parseDouble(value)) : value;
  }

  private static String inWords(String value) {
    return value.isEmpty() ? "not set" : value;
  }

  private static String quoted(String text) {
    return "\"" + Toml.tomlEscape(text) + "\"";
  }
}

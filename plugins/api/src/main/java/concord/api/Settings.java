package concord.api;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/** A driver's settings, checked against its declaration and with defaults filled in. */
public final class Settings {
  private final SortedMap<String, String> texts;

  private Settings(SortedMap<String, String> texts) {
    this.texts = Collections.unmodifiableSortedMap(texts);
  }

  /**
   * Checks what a user gave.
   *
   * @param given values as text; the parts of a mapping have dotted keys, as {@code columns.spo2}
   * @throws SettingException for an unknown key, a bad value or a required setting that is absent
   */
  public static Settings of(List<? extends Setting<?>> declared, Map<String, String> given) {
    for (String key : given.keySet()) {
      if (declared.stream()
          .noneMatch(setting -> setting.key().equals(key) || setting.ownsPart(key))) {
        throw new SettingException(key, "there is no setting '" + key + "'");
      }
    }
    SortedMap<String, String> texts = new TreeMap<>(given);
    for (Setting<?> setting : declared) {
      setting.defaultText().ifPresent(text -> texts.putIfAbsent(setting.key(), text));
      if (setting.find(texts).isEmpty() && setting.isRequired()) {
        throw new SettingException(
            setting.key(),
            "the setting '%s' is required: %s".formatted(setting.key(), setting.help()));
      }
    }
    return new Settings(texts);
  }

  /** The value of a setting that is required or has a default. */
  public <T> T get(Setting<T> setting) {
    return find(setting)
        .orElseThrow(
            () ->
                new SettingException(
                    setting.key(), "the setting '" + setting.key() + "' is needed"));
  }

  /** The value of an optional setting. */
  public <T> Optional<T> find(Setting<T> setting) {
    return setting.find(texts);
  }

  /** Every value in force, in the form that {@link #of} takes and a recording stores. */
  public SortedMap<String, String> asText() {
    return texts;
  }
}

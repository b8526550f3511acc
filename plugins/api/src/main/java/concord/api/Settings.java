package concord.api;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A driver's settings, checked against its declaration and with defaults filled in. */
public final class Settings {
  private final SortedMap<String, String> texts;
  private final List<Loaded<?>> loaded;

  private record Loaded<T>(Setting<T> setting, T value) {}

  private Settings(SortedMap<String, String> texts, List<Loaded<?>> loaded) {
    this.texts = Collections.unmodifiableSortedMap(texts);
    this.loaded = loaded;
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
      boolean present =
          setting.namesFile() ? texts.containsKey(setting.key()) : setting.find(texts).isPresent();
      if (!present && setting.isRequired()) {
        throw new SettingException(
            setting.key(),
            "the setting '%s' is required: %s".formatted(setting.key(), setting.help()));
      }
    }
    return new Settings(texts, List.of());
  }

  /** These settings with what was read from a file. The name takes the place of the path. */
  public <T> Settings withFile(Setting<T> setting, String name, T contents) {
    SortedMap<String, String> named = new TreeMap<>(texts);
    named.put(setting.key(), name);
    return new Settings(
        named,
        Stream.<Loaded<?>>concat(Stream.of(new Loaded<>(setting, contents)), loaded.stream())
            .toList());
  }

  /** These settings with another value for one, written as a user would write it. */
  public Settings with(Setting<?> setting, String text) {
    SortedMap<String, String> changed = new TreeMap<>(texts);
    changed.put(setting.key(), text);
    setting.find(changed);
    return new Settings(changed, loaded);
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
  @SuppressWarnings("unchecked") // withFile gave the value the type of its setting.
  public <T> Optional<T> find(Setting<T> setting) {
    for (Loaded<?> file : loaded) {
      if (file.setting().key().equals(setting.key()) && file.setting().type() == setting.type()) {
        return Optional.of((T) file.value());
      }
    }
    return setting.find(texts);
  }

  /** Every value in force, in the form that {@link #of} takes and a recording stores. */
  public SortedMap<String, String> asText() {
    return texts;
  }
}

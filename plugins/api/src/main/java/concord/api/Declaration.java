package concord.api;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** All that the platform knows about a driver. Start from {@link #of}. */
public final class Declaration {
  /** Keys of a device in study.toml that belong to the platform, so no setting may take them. */
  public static final List<String> PLATFORM_KEYS =
      List.of(
          "driver",
          "port",
          "baud",
          "data_bits",
          "parity",
          "stop_bits",
          "role",
          "timezone",
          "silence_s",
          "site");

  private final String id;
  private final String title;
  private final Role role;
  private final LineSettings line;
  private final Duration longestSilence;
  private final List<Channel> channels;
  private final List<Setting<?>> settings;
  private final Optional<String> whenSilent;
  private final boolean namesPatients;
  private final List<Map<String, String>> probedWith;

  private Declaration(Builder builder) {
    id = builder.id;
    whenSilent = builder.whenSilent;
    namesPatients = builder.namesPatients;
    probedWith = builder.probedWith;
    title = builder.title;
    role = builder.role;
    line = builder.line;
    longestSilence = builder.longestSilence;
    channels = List.copyOf(builder.channels);
    settings = List.copyOf(builder.settings.values());
  }

  /**
   * Begins a declaration.
   *
   * @param id what users write as {@code driver} in study.toml
   * @param title one line that says which devices it reads
   */
  public static Builder of(String id, String title, Role role) {
    Names.check("driver's id", id);
    return new Builder(id, title, role);
  }

  public String id() {
    return id;
  }

  public String title() {
    return title;
  }

  public Role role() {
    return role;
  }

  /** Used unless the study says otherwise. */
  public LineSettings line() {
    return line;
  }

  /** The longest that a working device goes without a message. Past it the operator is warned. */
  public Duration longestSilence() {
    return longestSilence;
  }

  /** The channels to expect. A decoder may add others that it finds in its input. */
  public List<Channel> channels() {
    return channels;
  }

  public List<Setting<?>> settings() {
    return settings;
  }

  /** A sentence on why such a device may send nothing though all is plugged in. */
  public Optional<String> whenSilent() {
    return whenSilent;
  }

  /** The settings with which {@code concord probe} tries the decoder on what it hears. */
  public List<Map<String, String>> probedWith() {
    return probedWith;
  }

  /** Whether its raw input may hold patients' names or record numbers. */
  public boolean namesPatients() {
    return namesPatients;
  }

  /** Collects the optional parts of a declaration. */
  public static final class Builder {
    private final String id;
    private final String title;
    private final Role role;
    private final List<Channel> channels = new ArrayList<>();
    private final Map<String, Setting<?>> settings = new LinkedHashMap<>();
    private LineSettings line = LineSettings.baud(9600);
    private Duration longestSilence = Duration.ofSeconds(5);
    private Optional<String> whenSilent = Optional.empty();
    private boolean namesPatients;
    private List<Map<String, String>> probedWith = List.of(Map.of());

    private Builder(String id, String title, Role role) {
      this.id = id;
      this.title = title;
      this.role = role;
    }

    /** Replaces the default, 9600 8N1. */
    public Builder line(LineSettings line) {
      this.line = line;
      return this;
    }

    /** Replaces the default, five seconds. */
    public Builder longestSilence(Duration longestSilence) {
      this.longestSilence = longestSilence;
      return this;
    }

    /**
     * Says that the raw input may name patients, so that it is guarded in archives and can be
     * erased alone.
     */
    public Builder namesPatients() {
      this.namesPatients = true;
      return this;
    }

    public Builder whenSilent(String advice) {
      this.whenSilent = Optional.of(advice);
      return this;
    }

    /** Replaces the default, which is one try with no settings. */
    public Builder probedWith(List<Map<String, String>> tries) {
      this.probedWith = List.copyOf(tries);
      return this;
    }

    public Builder channels(List<Channel> more) {
      channels.addAll(more);
      return this;
    }

    public Builder settings(List<? extends Setting<?>> more) {
      for (Setting<?> setting : more) {
        if (PLATFORM_KEYS.contains(setting.key()) || settings.put(setting.key(), setting) != null) {
          throw new IllegalArgumentException("The key '" + setting.key() + "' is already taken");
        }
      }
      return this;
    }

    public Declaration build() {
      return new Declaration(this);
    }
  }
}

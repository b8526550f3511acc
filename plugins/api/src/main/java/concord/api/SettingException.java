package concord.api;

/** A setting is wrong. The platform adds the file and line, which it finds by the key. */
public final class SettingException extends IllegalArgumentException {
  private final String key;

  public SettingException(String key, String message) {
    super(message);
    this.key = key;
  }

  public String key() {
    return key;
  }
}

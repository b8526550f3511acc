package concord.api;

/** A file that a setting names. The platform reads it, and keeps a copy with each recording. */
public final class Attachment {
  private final String name;
  private final byte[] bytes;

  public Attachment(String name, byte[] bytes) {
    this.name = name;
    this.bytes = bytes.clone();
  }

  /** Without its folder. */
  public String name() {
    return name;
  }

  public byte[] bytes() {
    return bytes.clone();
  }
}

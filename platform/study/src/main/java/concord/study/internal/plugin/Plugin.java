package concord.study.internal.plugin;

/** A bundle, by its symbolic name and version. */
public record Plugin(String name, String version) {

  @Override
  public String toString() {
    return name + " " + version;
  }
}

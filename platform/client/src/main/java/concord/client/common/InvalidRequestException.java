package concord.client.common;

/** A setting of a request that makes no sense. Nothing has been changed. */
public final class InvalidRequestException extends ConcordException {
  private final String setting;
  private final String problem;

  public InvalidRequestException(String setting, String problem) {
    super(setting + " " + problem);
    this.setting = setting;
    this.problem = problem;
  }

  /** The setting at fault, such as {@code max_lag}. The command line calls it {@code --max-lag}. */
  public String setting() {
    return setting;
  }

  /** What is wrong, worded to follow the setting's name, as in "cannot be negative." */
  public String problem() {
    return problem;
  }
}

package concord.core.internal.support;

/** Where services tell the user about their work. May be called from any thread. */
public interface Notices {

  /** Something went wrong or may surprise, and the work goes on. */
  void warn(String message);

  /** Something happened that is good to know. */
  void info(String message);

  /** How far long work has come. Frequent calls are fine: not every one is shown. */
  void progress(String message);
}

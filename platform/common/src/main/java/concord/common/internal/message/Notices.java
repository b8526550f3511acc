package concord.common.internal.message;

import java.time.Duration;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** Where services tell the user about their work. May be called from any thread. */
public interface Notices {
  /** For a trial, whose messages would come again. */
  Notices SILENT = to((isWarning, message) -> {}, progress -> {});

  /** Something went wrong or may surprise, and the work goes on. */
  void warn(String message);

  /** Something happened that is good to know. */
  void info(String message);

  /** How far long work has come. Frequent calls are fine: not every one is shown. */
  void progress(String message);

  /** For news of one moment of a recording. Where messages bear no time, this adds it. */
  default Notices at(Duration elapsed) {
    return this;
  }

  /** {@code messages} hears whether each is a warning, and its text. */
  static Notices to(BiConsumer<Boolean, String> messages, Consumer<String> progress) {
    return new Notices() {
      @Override
      public void warn(String message) {
        messages.accept(true, message);
      }

      @Override
      public void info(String message) {
        messages.accept(false, message);
      }

      @Override
      public void progress(String message) {
        progress.accept(message);
      }
    };
  }
}

package concord.app.internal.cli;

import java.io.IOException;

/** What a command does once its options are read. It fails by throwing. */
interface Action {
  void run(Environment environment) throws IOException, InterruptedException;
}

package concord.cli.internal.command;

import java.io.IOException;

/** What a command does once its options are read. It fails by throwing. */
public interface Action {
  void run(Environment environment) throws IOException, InterruptedException;
}

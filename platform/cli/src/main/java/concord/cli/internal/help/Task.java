package concord.cli.internal.help;

import java.util.List;

/** Commands that serve one task, and stand together in the help. */
public record Task(String heading, List<Class<?>> commands) {
  public static Task of(String heading, Class<?>... commands) {
    return new Task(heading, List.of(commands));
  }
}

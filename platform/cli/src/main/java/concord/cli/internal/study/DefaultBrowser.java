package concord.cli.internal.study;

import concord.client.common.Listener;
import java.io.IOException;
import java.util.List;

/**
 * Opens a page with the system's own program for that. Java's Desktop class would need a display
 * library.
 */
final class DefaultBrowser {
  private DefaultBrowser() {}

  static void open(String url, Listener listener) {
    String system = System.getProperty("os.name");
    List<String> command =
        system.startsWith("Windows")
            ? List.of("rundll32", "url.dll,FileProtocolHandler", url)
            : List.of(system.startsWith("Mac") ? "open" : "xdg-open", url);
    try {
      new ProcessBuilder(command)
          .redirectOutput(ProcessBuilder.Redirect.DISCARD)
          .redirectError(ProcessBuilder.Redirect.DISCARD)
          .start();
    } catch (IOException absent) {
      listener.warning("No browser could be started. Copy the link above into one.");
    }
  }
}

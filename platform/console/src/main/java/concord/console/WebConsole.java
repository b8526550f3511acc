package concord.console;

import concord.client.Concord;
import concord.client.Study;
import concord.client.capture.RecordingRequest;
import concord.client.common.Listener;
import concord.console.internal.ConsoleServer;
import java.io.IOException;
import java.util.function.Consumer;

/** A running web console for one study. */
public final class WebConsole implements AutoCloseable {
  private final ConsoleServer server;

  private WebConsole(ConsoleServer server) {
    this.server = server;
  }

  /** Starts to listen. Warnings of recordings go to the listener as well as to the browser. */
  public static WebConsole start(
      Concord concord, Study study, ConsoleOptions options, Listener listener) {
    try {
      return new WebConsole(new ConsoleServer(concord, study, options.listening(), listener));
    } catch (IOException failure) {
      throw study.explain(failure);
    }
  }

  /**
   * Hands over the address to open in a browser. Unless the study needs a log-in, it is a link that
   * works once, and a new one follows each time that one is used.
   */
  public void offerLinks(Consumer<String> links) {
    server.offerLinks(links);
  }

  /** Starts a recording, as the page Live would. */
  public void record(RecordingRequest request) {
    server.record(request);
  }

  /** Seals any running recording, logs everyone out, and stops listening. */
  @Override
  public void close() {
    try {
      server.close();
    } catch (IOException failure) {
      throw Concord.explain(failure);
    }
  }
}

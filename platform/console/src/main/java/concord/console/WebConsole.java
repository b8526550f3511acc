package concord.console;

import concord.client.Concord;
import concord.client.Study;
import concord.client.capture.RecordingRequest;
import concord.client.common.Listener;
import concord.console.internal.ConsoleServer;
import concord.console.internal.http.CurrentStudy;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;

/** A running web console. It shows one study at a time. */
public final class WebConsole implements AutoCloseable {
  private final ConsoleServer server;

  private WebConsole(ConsoleServer server) {
    this.server = server;
  }

  /** Starts to listen. Warnings of recordings go to the listener as well as to the browser. */
  public static WebConsole start(
      Concord concord, Study study, ConsoleOptions options, Listener listener) {
    try {
      return new WebConsole(
          new ConsoleServer(
              concord, CurrentStudy.of(study, listener), options.listening(), listener));
    } catch (IOException failure) {
      throw study.explain(failure);
    }
  }

  /**
   * Starts with no study, on a first page from which the user compares two files, or opens or
   * begins a study. It can listen only on this machine.
   *
   * @param folder where the page looks for studies, and puts new ones
   */
  public static WebConsole startWithoutStudy(
      Concord concord, Path folder, ConsoleOptions options, Listener listener) {
    try {
      return new WebConsole(
          new ConsoleServer(
              concord, CurrentStudy.noneIn(folder, listener), options.listening(), listener));
    } catch (IOException failure) {
      throw Concord.explain(failure);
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

package concord.app.internal.console;

import static java.util.Objects.requireNonNull;

import concord.analysis.internal.review.TraceReader;
import concord.common.internal.io.Disk;
import concord.common.internal.message.Notices;
import concord.common.internal.message.RefusedException;
import concord.common.internal.text.Format;
import concord.report.internal.document.Document;
import concord.study.internal.event.Permission;
import concord.study.internal.folder.StudyFolder;
import concord.study.internal.ledger.Actor;
import concord.study.internal.plugin.PluginRegistry;
import concord.study.internal.state.AccessException;
import io.javalin.Javalin;
import io.javalin.config.JavalinConfig;
import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import io.javalin.http.HttpResponseException;
import io.javalin.util.JavalinBindException;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.SecureRequestCustomizer;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.ssl.SslContextFactory;

/** The console's server. Closing it ends any recording cleanly. */
public final class WebConsole implements Closeable {
  private final StudyFolder study;
  private final ConsoleOptions options;
  private final Notices notices;
  private final Desk desk;
  private final Sessions sessions;
  private final Downloads downloads;
  private final Javalin server;

  /** What the console needs of the program around it. */
  public interface Host {
    /** With any bundles that have been added to their folders. */
    PluginRegistry plugins();

    Document.Imprint imprint(StudyFolder study, List<String> command);

    /** Shows a link that lets one browser in. */
    void offer(String link);
  }

  private record Problem(String error) {}

  public WebConsole(StudyFolder study, ConsoleOptions options, Host host, Notices notices)
      throws IOException {
    if (!options.isLocal()
        && (options.tls().isEmpty() || study.state().authority().accounts().isEmpty())) {
      throw new RefusedException(
          "Beyond this machine the console needs TLS (--keystore) and personal accounts ('concord user add').");
    }
    study.require(
        study.state().authority().accounts().isEmpty() ? Permission.READ : Permission.NONE);
    this.study = study;
    this.options = options;
    this.notices = notices;
    desk = new Desk(host.plugins(), notices);
    sessions = new Sessions(study, options, token -> host.offer(url() + "/?token=" + token));
    Optional<SslContextFactory.Server> tls =
        options.tls().isPresent() ? Optional.of(tls(options.tls().get())) : Optional.empty();
    downloads = new Downloads(sessions);
    List<Route> routes = new ArrayList<>();
    routes.add(
        Route.get(
            "/routes",
            Permission.READ,
            call -> call.reply(routes.stream().map(Route::describe).toList())));
    Stream.of(
            new SessionApi(sessions).routes(),
            new StudyApi().routes(),
            new SetupApi(host, desk).routes(),
            new LiveApi(desk, sessions).routes(),
            new ReviewApi(new TraceReader(notices)).routes(),
            new ResultsApi(host, downloads).routes())
        .forEach(routes::addAll);
    server = Javalin.create(config -> configure(config, routes, tls));
    try {
      server.start();
    } catch (JavalinBindException taken) {
      downloads.close();
      throw new RefusedException(
          "The console cannot listen on "
              + options.host()
              + ", port "
              + options.port()
              + ". Another program may be using it; --port 0 takes any free one.",
          taken);
    }
  }

  public String url() {
    return options.scheme() + "://" + options.hostNames().get(0) + ":" + server.port();
  }

  /** Tells the user how to get in. */
  public void invite(Host host) throws IOException {
    if (sessions.takesLinks()) {
      sessions.offerLink();
    } else {
      host.offer(url() + "/");
    }
  }

  public Desk desk() {
    return desk;
  }

  @Override
  public void close() throws IOException {
    desk.close();
    sessions.endAll();
    server.stop();
    downloads.close();
  }

  private void configure(
      JavalinConfig config, List<Route> routes, Optional<SslContextFactory.Server> tls) {
    config.startup.showJavalinBanner = false;
    config.startup.showOldJavalinVersionWarning = false;
    config.startup.startupWatcherEnabled = false;
    config.jetty.addConnector((jetty, http) -> connector(jetty, http, tls));
    config.routes.before(new Gate(options)::check);
    config.routes.get("/", Assets::serve);
    config.routes.get("/assets/{name}", Assets::serve);
    config.routes.get("/downloads/{ticket}", downloads::serve);
    routes.forEach(
        route ->
            config.routes.addHttpHandler(
                route.method(), route.path(), http -> answer(route, http)));
    config.routes.exception(
        HttpResponseException.class,
        (fault, http) -> fail(http, fault.getStatus(), String.valueOf(fault.getMessage())));
    config.routes.exception(Exception.class, this::explain);
  }

  private ServerConnector connector(
      Server jetty, HttpConfiguration http, Optional<SslContextFactory.Server> tls) {
    http.setSendServerVersion(false);
    // The gate checks the host's name itself.
    http.addCustomizer(new SecureRequestCustomizer(false));
    ServerConnector connector =
        new ServerConnector(jetty, tls.orElse(null), new HttpConnectionFactory(http));
    connector.setHost(options.host());
    connector.setPort(options.port());
    return connector;
  }

  private void answer(Route route, Context http) throws IOException, InterruptedException {
    Optional<Sessions.Session> session =
        route.permission() == Permission.NONE
            ? sessions.find(http)
            : Optional.of(sessions.require(http));
    // A study.toml that is being edited must not keep anyone from a running recording.
    StudyFolder current;
    try {
      current = study.reread();
    } catch (RefusedException faulty) {
      if (!http.method().equals(HandlerType.GET)
          && !route.path().matches("/api/(session|live/.*)")) {
        throw faulty;
      }
      current = study;
    }
    Call call =
        new Call(
            http,
            current.as(session.map(Sessions.Session::actor).orElseGet(Actor::ofSystem)),
            session);
    call.study().require(route.permission());
    route.handler().handle(call);
  }

  private void explain(Exception thrown, Context http) {
    Throwable fault =
        thrown instanceof UncheckedIOException wrapped
            ? requireNonNull(wrapped.getCause())
            : thrown;
    if (fault instanceof AccessException denial) {
      fail(http, denial.needsLogIn() ? 401 : 403, String.valueOf(denial.getMessage()));
    } else if (fault instanceof RefusedException || fault instanceof IOException) {
      fail(
          http,
          422,
          fault instanceof IOException io
              ? Format.fault(io) + "."
              : String.valueOf(fault.getMessage()));
    } else {
      notices.warn(
          "The console failed with "
              + fault
              + " at "
              + Stream.of(fault.getStackTrace()).findFirst().orElse(null)
              + ". This is a defect.");
      fail(http, 500, "Concord failed. This is a defect; the terminal has its details.");
    }
  }

  private static void fail(Context http, int status, String message) {
    Call.send(http.status(status), new Problem(message));
  }

  private static SslContextFactory.Server tls(ConsoleOptions.Tls tls) {
    try {
      SslContextFactory.Server factory = new SslContextFactory.Server();
      factory.setKeyStore(
          KeyStore.getInstance(
              Disk.inputFile(tls.keystore()).toFile(), tls.password().characters()));
      factory.setKeyManagerPassword(new String(tls.password().characters()));
      return factory;
    } catch (IOException | GeneralSecurityException fault) {
      throw new RefusedException(
          tls.keystore() + " cannot be opened as PKCS #12: " + fault.getMessage() + ".", fault);
    }
  }
}

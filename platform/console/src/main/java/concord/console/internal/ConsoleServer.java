package concord.console.internal;

import concord.client.Concord;
import concord.client.Study;
import concord.client.capture.RecordingRequest;
import concord.client.common.ConcordException;
import concord.client.common.InvalidRequestException;
import concord.client.common.Listener;
import concord.client.common.PermissionException;
import concord.client.common.UnexpectedException;
import concord.client.people.Permission;
import concord.console.internal.api.AccountsApi;
import concord.console.internal.api.AnalysisApi;
import concord.console.internal.api.BluetoothApi;
import concord.console.internal.api.CalibrationApi;
import concord.console.internal.api.DrawsApi;
import concord.console.internal.api.ExportApi;
import concord.console.internal.api.FilesApi;
import concord.console.internal.api.ImportApi;
import concord.console.internal.api.LiveApi;
import concord.console.internal.api.LiveFeed;
import concord.console.internal.api.MarksApi;
import concord.console.internal.api.PlanApi;
import concord.console.internal.api.ReviewApi;
import concord.console.internal.api.ServersApi;
import concord.console.internal.api.SessionApi;
import concord.console.internal.api.SettingsApi;
import concord.console.internal.api.SetupApi;
import concord.console.internal.api.StartApi;
import concord.console.internal.api.StudyApi;
import concord.console.internal.api.SubjectsApi;
import concord.console.internal.http.Assets;
import concord.console.internal.http.Call;
import concord.console.internal.http.CurrentStudy;
import concord.console.internal.http.Downloads;
import concord.console.internal.http.Failures;
import concord.console.internal.http.Gate;
import concord.console.internal.http.Listening;
import concord.console.internal.http.Route;
import concord.console.internal.http.Sessions;
import concord.console.internal.http.Uploads;
import io.javalin.Javalin;
import io.javalin.config.JavalinConfig;
import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import io.javalin.http.HttpResponseException;
import io.javalin.util.JavalinBindException;
import java.io.Closeable;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.SecureRequestCustomizer;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.ssl.SslContextFactory;

/** The console's server. Closing it ends any recording cleanly. */
public final class ConsoleServer implements Closeable {
  private final CurrentStudy current;
  private final Listening options;
  private final Listener terminal;
  private final LiveFeed feed;
  private final Sessions sessions;
  private final Downloads downloads;
  private final Uploads uploads;
  private final Javalin server;

  public ConsoleServer(Concord concord, CurrentStudy current, Listening options, Listener terminal)
      throws IOException {
    boolean hasAccounts = current.get().filter(study -> study.accounts().exist()).isPresent();
    if (!options.isLocal() && (options.tls().isEmpty() || !hasAccounts)) {
      throw new ConcordException(
          "Beyond this machine the console needs TLS (--keystore) and a study with personal accounts ('concord user add').");
    }
    if (!hasAccounts) {
      current.get().ifPresent(study -> study.require(Permission.READ));
    }
    this.current = current;
    this.options = options;
    this.terminal = terminal;
    feed = new LiveFeed(terminal);
    sessions = new Sessions(current, options);
    Optional<SslContextFactory.Server> tls =
        options.tls().isPresent() ? Optional.of(tls(options.tls().get())) : Optional.empty();
    downloads = new Downloads(sessions);
    uploads = new Uploads();
    List<Route> routes = new ArrayList<>();
    routes.add(
        Route.get(
            "/routes",
            Permission.READ,
            call -> call.reply(routes.stream().map(Route::describe).toList())));
    Stream.of(
            new SessionApi(sessions, current).routes(),
            new StartApi(concord, current, sessions, feed).routes(),
            new StudyApi(downloads).routes(),
            new SettingsApi().routes(),
            new AccountsApi().routes(),
            new SubjectsApi(downloads).routes(),
            new SetupApi(concord.drivers()).routes(),
            new LiveApi(feed, sessions).routes(),
            new BluetoothApi().routes(),
            new ReviewApi().routes(),
            new MarksApi().routes(),
            new DrawsApi().routes(),
            new FilesApi(concord.drivers()).routes(),
            new ImportApi().routes(),
            new AnalysisApi(concord, downloads).routes(),
            new PlanApi(downloads).routes(),
            new CalibrationApi(concord, downloads).routes(),
            new ExportApi(concord.drivers(), downloads).routes(),
            new ServersApi(concord.drivers()).routes())
        .forEach(routes::addAll);
    server = Javalin.create(config -> configure(config, routes, tls));
    try {
      server.start();
    } catch (JavalinBindException taken) {
      downloads.close();
      uploads.close();
      throw new ConcordException(
          "The console cannot listen on "
              + options.host()
              + ", port "
              + options.port()
              + ". Another program may be using it; --port 0 takes any free one.",
          taken);
    }
    current.indexInBackground();
  }

  private String url() {
    return options.scheme() + "://" + options.hostNames().get(0) + ":" + server.port();
  }

  /** Tells the user how to get in. */
  public void offerLinks(Consumer<String> links) {
    if (sessions.takesLinks()) {
      sessions.offerTokens(token -> links.accept(url() + "/?token=" + token));
    } else {
      links.accept(url() + "/");
    }
  }

  public void record(RecordingRequest request) {
    feed.start(current.get().orElseThrow(() -> new ConcordException("No study is open.")), request);
  }

  @Override
  public void close() throws IOException {
    current.close();
    feed.awaitEnd();
    sessions.endAll();
    server.stop();
    downloads.close();
    uploads.close();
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
        (fault, http) ->
            Failures.send(http, fault.getStatus(), String.valueOf(fault.getMessage())));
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
    Optional<Sessions.Session> session = sessions.admit(route, http);
    Optional<Study> study = sessions.studyOf(session);
    try {
      study.ifPresent(Study::checkConfiguration);
    } catch (ConcordException faulty) {
      // A study.toml that is being edited must not keep anyone from a running recording.
      if (!http.method().equals(HandlerType.GET)
          && !route.path().matches("/api/(session|start/.*|live/.*)")) {
        throw faulty;
      }
    }
    Call call = new Call(http, study, session, uploads);
    study.ifPresent(open -> route.permission().ifPresent(open::require));
    if (http.method().equals(HandlerType.POST) && !route.path().equals("/api/activity")) {
      session.ifPresent(own -> own.progress().set(""));
    }
    route.handler().handle(call);
  }

  private void explain(Exception thrown, Context http) {
    ConcordException failure = current.explain(thrown);
    String message = uploads.withoutFolders(String.valueOf(failure.getMessage()));
    if (failure instanceof PermissionException denied) {
      Failures.send(http, denied.needsLogIn() ? 401 : 403, message);
    } else if (failure instanceof InvalidRequestException invalid) {
      Failures.send(http, 400, "'" + invalid.setting() + "' " + invalid.problem());
    } else if (failure instanceof UnexpectedException defect) {
      terminal.warning(message);
      Failures.send(
          http,
          500,
          "Concord failed. This is a defect; "
              + (defect.log().isPresent() ? "concord.log in the study's folder" : "the terminal")
              + " has its details.");
    } else {
      Failures.send(http, 422, message);
    }
  }

  private static SslContextFactory.Server tls(Listening.Tls tls) {
    try {
      SslContextFactory.Server factory = new SslContextFactory.Server();
      factory.setKeyStore(
          KeyStore.getInstance(tls.keystore().toFile(), tls.password().characters()));
      factory.setKeyManagerPassword(new String(tls.password().characters()));
      return factory;
    } catch (IOException | GeneralSecurityException | IllegalArgumentException fault) {
      throw new ConcordException(
          tls.keystore() + " cannot be opened as PKCS #12: " + fault.getMessage() + ".", fault);
    }
  }
}

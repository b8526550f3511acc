package concord.console.internal.http;

import static java.util.Objects.requireNonNull;

import concord.client.Study;
import concord.client.common.PermissionException;
import concord.client.people.Password;
import io.javalin.http.Context;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;

/**
 * Who is logged in. A session's key travels in a header and never in a cookie, so no other site or
 * local port can use it or make a browser send it.
 */
public final class Sessions {
  private static final Duration ACCOUNT_IDLE = Duration.ofMinutes(15);

  /** With no password to come back by, a link's session lasts a working day. */
  private static final Duration LINK_IDLE = Duration.ofHours(12);

  /** How long a locked page still shows warnings. It covers the recording of a night. */
  private static final Duration LOCKED = Duration.ofHours(24);

  private final CurrentStudy current;
  private final Listening options;
  private volatile Consumer<String> tokenOffers = token -> {};

  private final Map<String, Session> byKey = new ConcurrentHashMap<>();

  private final AtomicReference<String> tokenHash = new AtomicReference<>("");

  /**
   * One log-in.
   *
   * @param account the study as that account sees it; empty for someone who came by a link
   * @param progress that of their latest long work
   */
  public record Session(
      Optional<Study> account,
      Duration idle,
      AtomicReference<Instant> lastUse,
      AtomicReference<String> progress) {}

  public Sessions(CurrentStudy current, Listening options) {
    this.current = current;
    this.options = options;
  }

  /** Whether a link lets anyone read the study. */
  public boolean linkSuffices() {
    return options.isLocal() && current.get().filter(Study::isRegulated).isEmpty();
  }

  /** A link also leads to the first page, where there is one. */
  public boolean takesLinks() {
    return linkSuffices() || current.studiesFolder().isPresent();
  }

  /** The open study as a caller sees it. */
  public Optional<Study> studyOf(Optional<Session> session) {
    return session.flatMap(Session::account).or(current::get);
  }

  /** Hands over the token of a link, and a new one whenever that has been used. */
  public void offerTokens(Consumer<String> offers) {
    tokenOffers = offers;
    offerLink();
  }

  private void offerLink() {
    String token = Tokens.create();
    tokenHash.set(Tokens.hash(token));
    tokenOffers.accept(token);
  }

  /** Gives the session's key. The token is spent, and the terminal shows the next. */
  public String openByLink(String token) {
    String hash = Tokens.hash(token);
    if (!takesLinks()
        || !hash.equals(tokenHash.getAndUpdate(offered -> offered.equals(hash) ? "" : offered))) {
      throw new PermissionException(
          "That link has been used, or is not this console's. The terminal shows a fresh one.",
          true);
    }
    offerLink();
    return open(Optional.empty(), LINK_IDLE);
  }

  public String openByPassword(String user, Password password) {
    Study study = current.get().orElseThrow(Call::noStudy);
    return open(Optional.of(study.logIn(user, password)), ACCOUNT_IDLE);
  }

  public Optional<Session> find(Context http) {
    return named(http).filter(this::isAlive);
  }

  /** For what a locked page may still see. Logging out ends that too. */
  public Session requireEvenIfIdle(Context http) {
    return named(http).filter(session -> !isForgotten(session)).orElseThrow(Sessions::notLoggedIn);
  }

  /** Refuses a caller who is not logged in as the route needs. */
  public Optional<Session> admit(Route route, Context http) {
    if (route.access() == Route.Access.ANYONE) {
      return find(http);
    }
    Session session = find(http).orElseThrow(Sessions::notLoggedIn);
    if (route.access() == Route.Access.LINK
        && (session.account().isPresent() || current.studiesFolder().isEmpty())) {
      throw new PermissionException(
          "Studies can be opened only from the first page of a console that was started without one.",
          false);
    }
    if (!route.polled()) {
      session.lastUse().set(Instant.now());
    }
    return Optional.of(session);
  }

  public boolean isAlive(Session session) {
    return byKey.containsValue(session)
        && requireNonNull(session.lastUse().get()).plus(session.idle()).isAfter(Instant.now());
  }

  public void end(Session session) {
    byKey.values().remove(session);
  }

  /** Accounts belong to one study, so their log-ins end when it is closed. */
  public void endAccounts() {
    byKey.values().removeIf(session -> session.account().isPresent());
  }

  public void endAll() {
    byKey.clear();
  }

  private Optional<Session> named(Context http) {
    return Optional.ofNullable(http.header("Authorization"))
        .map(header -> byKey.get(Tokens.hash(header.replaceFirst("^Bearer ", ""))));
  }

  private static boolean isForgotten(Session session) {
    return requireNonNull(session.lastUse().get())
        .plus(session.idle())
        .plus(LOCKED)
        .isBefore(Instant.now());
  }

  private static PermissionException notLoggedIn() {
    return new PermissionException(
        "Log in first. A log-in ends when it is left idle; a recording goes on.", true);
  }

  private String open(Optional<Study> ofUser, Duration defaultIdle) {
    byKey.values().removeIf(Sessions::isForgotten);
    String key = Tokens.create();
    byKey.put(
        Tokens.hash(key),
        new Session(
            ofUser,
            options.idle().orElse(defaultIdle),
            new AtomicReference<>(Instant.now()),
            new AtomicReference<>("")));
    return key;
  }
}

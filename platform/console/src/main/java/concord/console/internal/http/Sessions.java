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
import java.util.regex.Pattern;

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

  /** What pages fetch by themselves. */
  private static final Pattern WATCHED =
      Pattern.compile("/api/(live(/events)?|progress|recordings/[^/]+/draws)");

  private final Study study;
  private final Listening options;
  private volatile Consumer<String> tokenOffers = token -> {};

  private final Map<String, Session> byKey = new ConcurrentHashMap<>();

  private final AtomicReference<String> tokenHash = new AtomicReference<>("");

  /**
   * {@code study} is as this user sees it, and {@code progress} is that of their latest long work.
   */
  public record Session(
      Study study,
      Duration idle,
      AtomicReference<Instant> lastUse,
      AtomicReference<String> progress) {}

  public Sessions(Study study, Listening options) {
    this.study = study;
    this.options = options;
  }

  public boolean takesLinks() {
    return options.isLocal() && !study.isRegulated();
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
    return open(study, LINK_IDLE);
  }

  public String openByPassword(String user, Password password) {
    return open(study.logIn(user, password), ACCOUNT_IDLE);
  }

  public Optional<Session> find(Context http) {
    return named(http).filter(this::isAlive);
  }

  /** For what a locked page may still see. Logging out ends that too. */
  public Session requireEvenIfIdle(Context http) {
    return named(http).filter(session -> !isForgotten(session)).orElseThrow(Sessions::notLoggedIn);
  }

  /** Watching is no activity: the page says when a person has touched it. */
  public Session require(Context http) {
    Session session = find(http).orElseThrow(Sessions::notLoggedIn);
    if (!WATCHED.matcher(http.path()).matches() || !http.method().name().equals("GET")) {
      session.lastUse().set(Instant.now());
    }
    return session;
  }

  public boolean isAlive(Session session) {
    return byKey.containsValue(session)
        && requireNonNull(session.lastUse().get()).plus(session.idle()).isAfter(Instant.now());
  }

  public void end(Session session) {
    byKey.values().remove(session);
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

  private String open(Study ofUser, Duration defaultIdle) {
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

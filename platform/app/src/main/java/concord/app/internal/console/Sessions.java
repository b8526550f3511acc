package concord.app.internal.console;

import static java.util.Objects.requireNonNull;

import concord.common.internal.io.Sha256;
import concord.study.internal.account.AccountService;
import concord.study.internal.account.Secret;
import concord.study.internal.folder.StudyFolder;
import concord.study.internal.ledger.Actor;
import concord.study.internal.state.AccessException;
import io.javalin.http.Context;
import java.io.IOException;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;

/**
 * Who is logged in. A session's key travels in a header and never in a cookie, so no other site or
 * local port can use it or make a browser send it.
 */
final class Sessions {
  private static final Duration ACCOUNT_IDLE = Duration.ofMinutes(15);

  /** With no password to come back by, a link's session lasts a working day. */
  private static final Duration LINK_IDLE = Duration.ofHours(12);

  private static final SecureRandom RANDOM = new SecureRandom();

  private final StudyFolder study;
  private final ConsoleOptions options;
  private final Consumer<String> tokenOffers;

  /** By the hash of the key, so that looking one up tells nothing of the others. */
  private final Map<String, Session> byKey = new ConcurrentHashMap<>();

  private final AtomicReference<String> tokenHash = new AtomicReference<>("");

  /** {@code progress} is that of its latest long work. */
  record Session(
      Actor actor,
      Duration idle,
      AtomicReference<Instant> lastUse,
      AtomicReference<String> progress) {}

  Sessions(StudyFolder study, ConsoleOptions options, Consumer<String> tokenOffers) {
    this.study = study;
    this.options = options;
    this.tokenOffers = tokenOffers;
  }

  boolean takesLinks() throws IOException {
    return options.isLocal() && study.state().authority().approval().isEmpty();
  }

  void offerLink() {
    String token = secret();
    tokenHash.set(Sha256.of(token));
    tokenOffers.accept(token);
  }

  /** Gives the session's key. The token is spent, and the terminal shows the next. */
  String openByLink(String token) throws IOException {
    String hash = Sha256.of(token);
    if (!takesLinks()
        || !hash.equals(tokenHash.getAndUpdate(offered -> offered.equals(hash) ? "" : offered))) {
      throw new AccessException(
          "That link has been used, or is not this console's. The terminal shows a fresh one.",
          true);
    }
    offerLink();
    return open(Actor.ofSystem(), LINK_IDLE);
  }

  String openByPassword(String user, Secret password) throws IOException {
    return open(new AccountService(study).logIn(user, password).actor(), ACCOUNT_IDLE);
  }

  Optional<Session> find(Context http) {
    return Optional.ofNullable(http.header("Authorization"))
        .map(header -> byKey.get(Sha256.of(header.replaceFirst("^Bearer ", ""))))
        .filter(this::isAlive);
  }

  /** Watching is no activity: the page says when a person has touched it. */
  Session require(Context http) {
    Session session =
        find(http)
            .orElseThrow(
                () ->
                    new AccessException(
                        "Log in first. A log-in ends when it is left idle; a recording goes on.",
                        true));
    if (!http.path().matches("/api/(live(/events)?|progress)")
        || !http.method().name().equals("GET")) {
      session.lastUse().set(study.now());
    }
    return session;
  }

  boolean isAlive(Session session) {
    return byKey.containsValue(session)
        && requireNonNull(session.lastUse().get()).plus(session.idle()).isAfter(study.now());
  }

  void end(Session session) {
    byKey.values().remove(session);
  }

  void endAll() {
    byKey.clear();
  }

  static String secret() {
    byte[] bytes = new byte[32];
    RANDOM.nextBytes(bytes);
    return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
  }

  private String open(Actor actor, Duration usualIdle) {
    byKey.values().removeIf(session -> !isAlive(session));
    String key = secret();
    byKey.put(
        Sha256.of(key),
        new Session(
            actor,
            options.idle().orElse(usualIdle),
            new AtomicReference<>(study.now()),
            new AtomicReference<>("")));
    return key;
  }
}

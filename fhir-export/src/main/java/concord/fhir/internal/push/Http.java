package concord.fhir.internal.push;

import static java.util.Objects.requireNonNull;

import concord.api.export.Destination;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.ConnectException;
import java.net.http.HttpClient;
import java.net.http.HttpConnectTimeoutException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLHandshakeException;

/**
 * Retries a request until it gets a final answer, and honours Retry-After. It follows no redirect,
 * which could carry a token elsewhere.
 */
final class Http {
  static final int MAX_REQUESTS_TO_WAIT = 30;

  private static final int MAX_FAILURES = 5;
  private static final int MAX_DOUBLINGS = 7;
  private static final Duration FIRST_PAUSE = Duration.ofMillis(500);
  private static final Duration MAX_PAUSE = Duration.ofMinutes(15);

  private final Destination destination;
  private final HttpClient client;

  /** Makes the request anew for each try, since its token may have run out meanwhile. */
  interface Request {
    HttpRequest.Builder build() throws IOException;
  }

  /** A request that must not be repeated got no clear answer. */
  static final class Unanswered extends IOException {
    Unanswered(String message) {
      super(message);
    }
  }

  /** The push cannot go on. If the request was one not to be repeated, it was not carried out. */
  static final class NotTaken extends IOException {
    NotTaken(String message) {
      super(message);
    }

    NotTaken(String message, Throwable cause) {
      super(message, cause);
    }
  }

  Http(Destination destination) throws IOException {
    this.destination = destination;
    HttpClient.Builder builder =
        HttpClient.newBuilder()
            .followRedirects(HttpClient.Redirect.NEVER)
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(destination.timeout());
    if (destination.authorities().isPresent()) {
      builder.sslContext(Trust.alsoIn(destination.authorities().get()));
    }
    this.client = builder.build();
  }

  /**
   * One that is not {@code repeatable} is tried again only when it cannot have been carried out.
   */
  Answer send(Request request, boolean repeatable) throws IOException {
    for (int failures = 0, waits = 0; ; ) {
      HttpRequest built = request.build().build();
      String host = built.uri().getAuthority();
      String trouble;
      boolean maybeDone;
      Optional<Duration> asked = Optional.empty();
      try {
        Answer answer = Answer.of(exchange(built));
        if (!answer.isTransient()) {
          return answer;
        }
        trouble = host + " answered " + answer.explanation();
        asked = answer.retryAfter();
        if (answer.isThrottled() && asked.isEmpty()) {
          asked = Optional.of(backOff(waits));
        }
        maybeDone = answer.status() >= 500 && !(answer.status() == 503 && asked.isPresent());
      } catch (TimeoutException late) {
        trouble = host + " did not answer in " + destination.timeout().toSeconds() + " s";
        maybeDone = true;
      } catch (ExecutionException failed) {
        Throwable cause = requireNonNull(failed.getCause());
        if (cause instanceof SSLException fault) {
          throw untrusted(host, fault);
        }
        maybeDone =
            !(cause instanceof ConnectException || cause instanceof HttpConnectTimeoutException);
        trouble = maybeDone ? "The connection to " + host + " broke" : host + " cannot be reached";
      }
      if (maybeDone && !repeatable) {
        throw new Unanswered(trouble);
      }
      Duration pause = asked.orElse(backOff(failures));
      if ((asked.isPresent() ? ++waits == MAX_REQUESTS_TO_WAIT : ++failures == MAX_FAILURES)
          || pause.compareTo(MAX_PAUSE) > 0) {
        String advice = trouble + ". Push again later; it resumes where it stopped";
        throw repeatable ? new IOException(advice) : new NotTaken(advice);
      }
      pause(trouble, pause);
    }
  }

  static Duration backOff(int failures) {
    return FIRST_PAUSE.multipliedBy(1L << Math.min(failures, MAX_DOUBLINGS));
  }

  void pause(String why, Duration pause) throws IOException {
    destination.warn(
        String.format(
            Locale.ROOT,
            "%s. Trying again in %.1f s.",
            why,
            Math.max(0, pause.toMillis()) / 1000.0));
    try {
      Thread.sleep(Math.max(0, pause.toMillis()));
    } catch (InterruptedException stopped) {
      throw interrupted();
    }
  }

  /** The client's own time-out does not cover a body that stalls. */
  private HttpResponse<String> exchange(HttpRequest request)
      throws IOException, ExecutionException, TimeoutException {
    CompletableFuture<HttpResponse<String>> pending =
        client.sendAsync(request, HttpResponse.BodyHandlers.ofString());
    try {
      return pending.get(destination.timeout().toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException stopped) {
      throw interrupted();
    } finally {
      pending.cancel(true);
    }
  }

  private static IOException untrusted(String host, SSLException fault) {
    String trouble = "No trusted TLS connection to " + host + " could be made: ";
    if (!(fault instanceof SSLHandshakeException)) {
      return new IOException(trouble + fault.getMessage(), fault);
    }
    return new NotTaken(
        trouble
            + (String.valueOf(fault.getMessage()).contains("PKIX path building failed")
                ? "its certificate is from an authority that is not known here. If that is the hospital's own, give its certificate with --ca-file"
                : fault.getMessage()),
        fault);
  }

  private static IOException interrupted() {
    Thread.currentThread().interrupt();
    return new InterruptedIOException("The push was stopped");
  }
}

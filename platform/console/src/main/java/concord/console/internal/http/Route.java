package concord.console.internal.http;

import concord.client.people.Permission;
import io.javalin.http.HandlerType;
import java.io.IOException;
import java.util.Locale;
import java.util.Optional;

/**
 * One operation of the API. Its permission is checked before its handler runs, and again by the
 * service that does the work.
 *
 * @param polled whether pages call it by themselves, so that it does not count as a user's activity
 */
public record Route(
    HandlerType method,
    String path,
    Access access,
    Optional<Permission> permission,
    boolean polled,
    Handler handler) {

  /** Who may call a route. */
  public enum Access {
    ANYONE,
    /** Whoever is logged in and, once a study is open, has the route's permission in it. */
    SESSION,
    /** Whoever came by the terminal's link, and so has the use of this machine's files. */
    LINK
  }

  /** Answers a request. */
  public interface Handler {
    void handle(Call call) throws IOException, InterruptedException;
  }

  public static Route get(String path, Permission permission, Handler handler) {
    return needing(HandlerType.GET, path, permission, handler);
  }

  public static Route post(String path, Permission permission, Handler handler) {
    return needing(HandlerType.POST, path, permission, handler);
  }

  public static Route delete(String path, Permission permission, Handler handler) {
    return needing(HandlerType.DELETE, path, permission, handler);
  }

  /** A route that needs no log-in. */
  public static Route open(HandlerType method, String path, Handler handler) {
    return new Route(method, "/api" + path, Access.ANYONE, Optional.empty(), false, handler);
  }

  public static Route byLink(HandlerType method, String path, Handler handler) {
    return new Route(method, "/api" + path, Access.LINK, Optional.empty(), false, handler);
  }

  public Route asPolled() {
    return new Route(method, path, access, permission, true, handler);
  }

  public String describe() {
    String right =
        permission
            .map(needed -> needed.name().toLowerCase(Locale.ROOT))
            .orElse(access == Access.LINK ? "link" : "none");
    return method.name() + " " + path + " " + right;
  }

  private static Route needing(
      HandlerType method, String path, Permission permission, Handler handler) {
    return new Route(
        method, "/api" + path, Access.SESSION, Optional.of(permission), false, handler);
  }
}

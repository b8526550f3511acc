package concord.console.internal.http;

import concord.client.people.Permission;
import io.javalin.http.HandlerType;
import java.io.IOException;
import java.util.Locale;
import java.util.Optional;

/**
 * One operation of the API. Its permission is checked before its handler runs, and again by the
 * service that does the work.
 */
public record Route(
    HandlerType method, String path, Optional<Permission> permission, Handler handler) {
  /** Answers a request. */
  public interface Handler {
    void handle(Call call) throws IOException, InterruptedException;
  }

  public static Route get(String path, Permission permission, Handler handler) {
    return new Route(HandlerType.GET, "/api" + path, Optional.of(permission), handler);
  }

  public static Route post(String path, Permission permission, Handler handler) {
    return new Route(HandlerType.POST, "/api" + path, Optional.of(permission), handler);
  }

  public static Route delete(String path, Permission permission, Handler handler) {
    return new Route(HandlerType.DELETE, "/api" + path, Optional.of(permission), handler);
  }

  /** A route that needs no log-in. */
  public static Route open(HandlerType method, String path, Handler handler) {
    return new Route(method, "/api" + path, Optional.empty(), handler);
  }

  public String describe() {
    return method.name()
        + " "
        + path
        + " "
        + permission.map(needed -> needed.name().toLowerCase(Locale.ROOT)).orElse("none");
  }
}

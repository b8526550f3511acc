package concord.app.internal.console;

import concord.study.internal.event.Permission;
import io.javalin.http.HandlerType;
import java.io.IOException;
import java.util.Locale;

/**
 * One operation of the API. Its permission is checked before its handler runs, and again by the
 * service that does the work.
 */
record Route(HandlerType method, String path, Permission permission, Handler handler) {
  interface Handler {
    void handle(Call call) throws IOException, InterruptedException;
  }

  static Route get(String path, Permission permission, Handler handler) {
    return new Route(HandlerType.GET, "/api" + path, permission, handler);
  }

  static Route post(String path, Permission permission, Handler handler) {
    return new Route(HandlerType.POST, "/api" + path, permission, handler);
  }

  static Route delete(String path, Permission permission, Handler handler) {
    return new Route(HandlerType.DELETE, "/api" + path, permission, handler);
  }

  String describe() {
    return method.name() + " " + path + " " + permission.name().toLowerCase(Locale.ROOT);
  }
}

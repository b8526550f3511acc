package concord.console.internal.http;

import io.javalin.http.Context;
import io.javalin.http.NotFoundResponse;
import java.io.InputStream;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The pages' files, all from inside the program's jars. */
public final class Assets {
  private static final String PAGES = "/concord/console/pages/";
  private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/dist/";
  private static final Map<String, String> BORROWED =
      Map.of("uplot.js", UPLOT + "uPlot.esm.js", "uplot.css", UPLOT + "uPlot.min.css");
  private static final Map<String, String> TYPES =
      Map.of(
          "html", "text/html", "js", "text/javascript", "css", "text/css", "svg", "image/svg+xml");
  private static final Pattern NAME = Pattern.compile("[a-z-]+\\.(html|js|css|svg)");

  private Assets() {}

  public static void serve(Context http) {
    Matcher name = NAME.matcher(http.pathParamMap().getOrDefault("name", "index.html"));
    InputStream file =
        name.matches()
            ? Assets.class.getResourceAsStream(
                BORROWED.getOrDefault(name.group(), PAGES + name.group()))
            : null;
    if (file == null) {
      throw new NotFoundResponse("There is no such file.");
    }
    http.contentType(TYPES.get(name.group(1)) + "; charset=utf-8").result(file);
  }
}

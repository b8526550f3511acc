package concord.client.internal.host;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.net.JarURLConnection;
import java.net.URL;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The jars on the host's own class path that plugins need, found by their manifests. */
final class ClassPathBundles {
  private static final String COMPONENT_RUNTIME = "org.apache.felix.scr";

  /** What these export, the host exports. Nothing else of the host can be seen from a plugin. */
  private static final Set<String> SHARED =
      Set.of(
          "concord-api",
          "concord-signal",
          "org.osgi.service.component",
          "org.osgi.util.promise",
          "org.osgi.util.function");

  private static final Pattern LIKELY =
      Pattern.compile("(concord|osgi|felix)[^/]*\\.jar!|/classes/");

  private final List<String> exports = new ArrayList<>();
  private @Nullable String componentRuntime;

  ClassPathBundles() throws IOException {
    for (URL url :
        Collections.list(
            ClassPathBundles.class.getClassLoader().getResources(JarFile.MANIFEST_NAME))) {
      // Some libraries' manifests are a megabyte long.
      if (!LIKELY.matcher(url.getPath()).find()) {
        continue;
      }
      try (InputStream in = url.openStream()) {
        Attributes headers = new Manifest(in).getMainAttributes();
        String name = Objects.toString(headers.getValue("Bundle-SymbolicName"), "");
        if (SHARED.contains(name)) {
          exports.add(headers.getValue("Export-Package"));
        } else if (name.equals(COMPONENT_RUNTIME)
            && url.openConnection() instanceof JarURLConnection jar) {
          componentRuntime = jar.getJarFileURL().toString();
        }
      }
    }
  }

  /** In the syntax of Export-Package. */
  String exports() {
    return String.join(",", exports);
  }

  /** The URL of the bundle that runs Declarative Services. */
  String componentRuntime() {
    return requireNonNull(componentRuntime, COMPONENT_RUNTIME + " is not on the class path");
  }
}

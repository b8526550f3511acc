package concord.client.internal.host;

import concord.study.internal.plugin.Plugin;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceReference;
import org.osgi.service.component.runtime.ServiceComponentRuntime;
import org.osgi.service.component.runtime.dto.ComponentConfigurationDTO;
import org.osgi.service.component.runtime.dto.ComponentDescriptionDTO;

/** One jar on its way into the container. Whatever goes wrong is noted, never thrown. */
final class LoadedJar {
  private static final Pattern MISSING_PACKAGE =
      Pattern.compile("osgi\\.wiring\\.package=([\\w.]+)");

  private final BundleContext host;
  private final Path file;
  private final List<String> problems = new ArrayList<>();
  private @Nullable Bundle bundle;

  LoadedJar(BundleContext host, Path file) {
    this.host = host;
    this.file = file;
    try (InputStream jar = Files.newInputStream(file)) {
      // By reference Felix reads the jar where it lies, but it takes '%' in the path for an escape.
      String path = file.toAbsolutePath().toString();
      Bundle installed =
          path.contains("%")
              ? host.installBundle(path, jar)
              : host.installBundle("reference:file:" + path);
      if (installed.getSymbolicName() == null) {
        problems.add(
            "it is a plain jar, not an OSGi bundle; build it with Concord's plugin parent");
      } else {
        bundle = installed;
      }
    } catch (BundleException | IOException fault) {
      boolean twice =
          fault instanceof BundleException refused
              && refused.getType() == BundleException.DUPLICATE_BUNDLE_ERROR;
      problems.add(
          twice
              ? "a bundle of the same name and version is already loaded"
              : "it cannot be read as a bundle: " + rootCause(fault));
    }
  }

  /** Called once every jar is installed, since one may need another. */
  void start() {
    try {
      if (bundle != null) {
        bundle.start();
      }
    } catch (BundleException fault) {
      Matcher missing = MISSING_PACKAGE.matcher(String.valueOf(fault.getMessage()));
      problems.add(
          missing.find()
              ? "it needs the package "
                  + missing.group(1)
                  + ", which is not here in the version it asks for. Embed that library, or use the Concord it was built for"
              : "it did not start: " + rootCause(fault));
    }
  }

  /** The services of one type that it publishes. Asking for them is what runs its code. */
  <S> List<S> services(Class<S> type) {
    ServiceReference<?>[] published = bundle == null ? null : bundle.getRegisteredServices();
    List<S> services = new ArrayList<>();
    for (ServiceReference<?> reference :
        published == null ? List.<ServiceReference<?>>of() : List.of(published)) {
      if (Arrays.asList((String[]) reference.getProperty(Constants.OBJECTCLASS))
          .contains(type.getName())) {
        Object service = host.getService(reference);
        if (type.isInstance(service)) {
          services.add(type.cast(service));
        } else if (service == null) {
          problems.add(
              "its component "
                  + reference.getProperty("component.name")
                  + " could not be made"
                  + whyNotMade(reference));
        } else {
          problems.add(
              "it holds its own copy of Concord's API; give that dependency the scope 'provided'");
        }
      }
    }
    return services;
  }

  void problem(String problem) {
    problems.add(problem);
  }

  PluginReport report() {
    Optional<Bundle> installed = Optional.ofNullable(bundle);
    return new PluginReport(
        file,
        installed.map(found -> new Plugin(found.getSymbolicName(), found.getVersion().toString())),
        installed.map(found -> found.getHeaders().get(Constants.BUNDLE_NAME)).orElse(""),
        List.copyOf(problems));
  }

  private String whyNotMade(ServiceReference<?> reference) {
    ServiceComponentRuntime runtime =
        host.getService(host.getServiceReference(ServiceComponentRuntime.class));
    ComponentDescriptionDTO component =
        runtime.getComponentDescriptionDTO(
            bundle, String.valueOf(reference.getProperty("component.name")));
    for (ComponentConfigurationDTO attempt :
        component == null
            ? List.<ComponentConfigurationDTO>of()
            : runtime.getComponentConfigurationDTOs(component)) {
      if (attempt.failure != null) {
        // The failure is a printed stack trace, whose last "Caused by" is the plugin's own.
        return ": "
            + attempt
                .failure
                .lines()
                .reduce(
                    (first, next) ->
                        next.startsWith("Caused by: ")
                            ? next.substring("Caused by: ".length())
                            : first)
                .orElse("");
      }
    }
    return "";
  }

  static String rootCause(Throwable fault) {
    return fault.getCause() == null ? fault.toString() : rootCause(fault.getCause());
  }
}

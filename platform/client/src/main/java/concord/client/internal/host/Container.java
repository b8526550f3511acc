package concord.client.internal.host;

import concord.common.internal.io.Disk;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.apache.felix.framework.FrameworkFactory;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.launch.Framework;

/**
 * A running Felix with Declarative Services. Its cache is thrown away, so no run affects the next.
 */
final class Container implements Closeable {
  private static final Duration STOP_TIMEOUT = Duration.ofSeconds(2);

  private final Path cache;
  private final Framework felix;

  Container() throws IOException {
    ClassPathBundles classPath = new ClassPathBundles();
    cache = Files.createTempDirectory("concord-felix-");
    felix =
        new FrameworkFactory()
            .newFramework(
                Map.of(
                    Constants.FRAMEWORK_STORAGE,
                    cache.toString(),
                    Constants.FRAMEWORK_SYSTEMPACKAGES_EXTRA,
                    classPath.exports(),
                    // Left on, Felix would take over URL handling for the whole program.
                    "felix.service.urlhandlers",
                    "false",
                    // Faults are gathered and told by name, in place of logged stack traces.
                    "felix.log.level",
                    "0",
                    "ds.log.enabled",
                    "false"));
    // Felix's threads are daemons only if their starter is. Otherwise a program that forgets to
    // close Concord never ends.
    FutureTask<Bundle> start =
        new FutureTask<>(
            () -> {
              felix.start();
              Bundle runtime = context().installBundle(classPath.componentRuntime());
              runtime.start();
              return runtime;
            });
    Thread starter = new Thread(start, "plugin container");
    starter.setDaemon(true);
    starter.start();
    try {
      start.get();
    } catch (ExecutionException | InterruptedException fault) {
      close();
      throw new IOException(
          "the plugin container did not start: " + LoadedJar.rootCause(fault), fault);
    }
  }

  BundleContext context() {
    return felix.getBundleContext();
  }

  @Override
  public void close() throws IOException {
    try {
      felix.stop();
      felix.waitForStop(STOP_TIMEOUT.toMillis());
    } catch (BundleException fault) {
      throw new IOException("the plugin container did not stop", fault);
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    } finally {
      Disk.deleteTree(cache);
    }
  }
}

package concord.capture.internal.setup;

import concord.api.Connection;
import concord.api.Decoder;
import concord.api.LineSettings;
import concord.capture.internal.recording.HostClock;
import concord.common.internal.message.Notices;
import concord.study.internal.config.PortAddress;
import concord.study.internal.plugin.InstalledDriver;
import concord.study.internal.plugin.PluginRegistry;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Finds a device that sends nothing until it is asked, by letting each driver that talks have its
 * turn on the port.
 */
final class Interviewer {
  /** The rates that monitors offer besides their usual one. */
  private static final List<Integer> OTHER_BAUDS = List.of(115_200, 19_200);

  /** A device that understands a request answers it well within this time. */
  private static final Duration NO_ANSWER = Duration.ofSeconds(3);

  private final PluginRegistry plugins;
  private final Notices notices;

  private record Attempt(InstalledDriver driver, LineSettings line) {}

  Interviewer(PluginRegistry plugins, Notices notices) {
    this.plugins = plugins;
    this.notices = notices;
  }

  /**
   * With no rates given, every driver is tried at its usual rate before any is tried at another.
   */
  Optional<Prober.Found> find(PortAddress address, List<Integer> bauds, Duration timeout)
      throws IOException {
    List<InstalledDriver> talkers =
        plugins.drivers().stream().filter(driver -> talks(driver, address.connection())).toList();
    boolean isSerial = address instanceof PortAddress.Serial;
    Set<Attempt> attempts = new LinkedHashSet<>();
    if (bauds.isEmpty() || !isSerial) {
      talkers.forEach(driver -> attempts.add(new Attempt(driver, driver.declaration().line())));
    }
    if (isSerial) {
      for (int baud : bauds.isEmpty() ? OTHER_BAUDS : bauds) {
        talkers.forEach(
            driver ->
                attempts.add(new Attempt(driver, driver.declaration().line().withBaud(baud))));
      }
    }
    for (Attempt attempt : attempts) {
      notices.info(
          "Asking as the driver "
              + attempt.driver().id()
              + (isSerial ? " at " + attempt.line() : "")
              + "...");
      Optional<Prober.Match> match = ask(attempt, address, timeout);
      if (match.isPresent()) {
        return Optional.of(new Prober.Found(attempt.line(), List.of(match.get())));
      }
    }
    return Optional.empty();
  }

  private static boolean talks(InstalledDriver driver, Connection connection) {
    List<byte[]> sent = new ArrayList<>();
    try {
      new ProbeResult(driver, Map.of(), sent::add).newDecoder().connected(connection);
    } catch (RuntimeException | LinkageError | AssertionError needsSettings) {
      return false;
    }
    return !sent.isEmpty();
  }

  private Optional<Prober.Match> ask(Attempt attempt, PortAddress address, Duration timeout)
      throws IOException {
    try (TrialConnection trial =
        TrialConnection.open(TrialConnection.portAt(address, attempt.line(), notices), timeout)
            .orElse(null)) {
      if (trial == null) {
        return Optional.empty();
      }
      ProbeResult result = new ProbeResult(attempt.driver(), Map.of(), trial);
      try {
        converse(result, trial, address.connection(), timeout);
      } catch (IOException | RuntimeException notItsDevice) {
        // A device may hang up on requests that are not meant for it.
      }
      return result.hasSamples() ? Optional.of(result.match()) : Optional.empty();
    }
  }

  private static void converse(
      ProbeResult result, TrialConnection trial, Connection connection, Duration timeout)
      throws IOException {
    HostClock clock = new HostClock();
    Decoder decoder = result.newDecoder();
    decoder.connected(connection);
    Duration end = Collections.min(List.of(timeout, NO_ANSWER));
    while (!result.hasSamples() && clock.elapsed().compareTo(end) < 0) {
      byte[] bytes = trial.read();
      end = bytes.length > 0 ? timeout : end;
      decoder.tick(clock.elapsed());
      decoder.accept(bytes);
    }
    decoder.disconnecting();
  }
}

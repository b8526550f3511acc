package concord.capture.internal.setup;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;

import concord.api.LineSettings;
import concord.api.Sample;
import concord.capture.internal.port.CallEndedException;
import concord.capture.internal.port.Port;
import concord.common.internal.message.Notices;
import concord.common.internal.message.RefusedException;
import concord.common.internal.text.Durations;
import concord.common.internal.text.Format;
import concord.signal.sensor.SensorLines;
import concord.study.internal.config.PortAddress;
import concord.study.internal.plugin.InstalledDriver;
import concord.study.internal.plugin.PluginRegistry;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Listens at each usual baud rate, and tries every driver on what it hears. It sends nothing unless
 * the user allows that.
 */
public final class Prober {
  public static final List<Integer> DEFAULT_BAUDS =
      List.of(9600, 115_200, 19_200, 57_600, 38_400, 4800, 2400, 230_400, 460_800, 921_600);

  private static final String MUST_BE_ASKED =
      "A bedside monitor may wait to be asked: --send lets each driver send its requests.";
  private static final int MAX_BYTES = 1 << 18;
  private static final int MAX_TAGS = 4;
  private static final Duration BETWEEN_LOOKS = Duration.ofMillis(500);

  /** Long enough to hear each sensor of a board, and a header that is repeated. */
  private static final Duration AFTER_A_MATCH = Duration.ofMillis(1200);

  private static final Pattern TAGGED =
      Pattern.compile("(?m)^([A-Za-z][\\w$]{0,15})[,;|\\t ][-+]?\\d");

  private final PluginRegistry plugins;
  private final Notices notices;

  /**
   * A driver that makes sense of the bytes.
   *
   * @param complaint what it still lacks, if it stopped
   */
  public record Match(
      InstalledDriver driver,
      Map<String, String> settings,
      List<Sample> latest,
      boolean simulated,
      Optional<String> complaint) {
    /** For the device, in study.toml. */
    public String suggestedName() {
      return settings
          .getOrDefault(SensorLines.TAG.key(), driver.id())
          .toLowerCase(Locale.ROOT)
          .replaceAll("[^a-z0-9_-]", "_");
    }
  }

  /** One match for each sensor that was heard. */
  public record Found(LineSettings line, List<Match> matches) {}

  public Prober(PluginRegistry plugins, Notices notices) {
    this.plugins = plugins;
    this.notices = notices;
  }

  /** Tries the given rates or, with none, the usual ones. A network port has no rate to find. */
  public Found probe(PortAddress address, List<Integer> bauds, Duration timeout, boolean maySend)
      throws IOException {
    try {
      return listenAt(address, bauds, timeout);
    } catch (RefusedException nothingHeard) {
      if (!maySend) {
        throw nothingHeard;
      }
      return new Interviewer(plugins, notices)
          .find(address, bauds, timeout)
          .orElseThrow(
              () ->
                  new RefusedException(
                      "No device answered any driver's requests. "
                          + String.valueOf(nothingHeard.getMessage())
                              .replace("\n  " + MUST_BE_ASKED, ""),
                      nothingHeard));
    }
  }

  private Found listenAt(PortAddress address, List<Integer> bauds, Duration timeout)
      throws IOException {
    if (address instanceof PortAddress.Udp) {
      throw new RefusedException(
          "A device at udp:// sends nothing until it is asked.\n  " + MUST_BE_ASKED);
    }
    List<Integer> serialRates = bauds.isEmpty() ? DEFAULT_BAUDS : bauds;
    return probe(
        address.toString(),
        line -> TrialConnection.portAt(address, line, notices),
        address instanceof PortAddress.Serial ? serialRates : DEFAULT_BAUDS.subList(0, 1),
        timeout);
  }

  /** Refuses, with the likely cause, a port on which no driver's device is heard. */
  public Found probe(
      String name, Function<LineSettings, Port> ports, List<Integer> bauds, Duration timeout)
      throws IOException {
    for (int baud : bauds) {
      LineSettings line = LineSettings.baud(baud);
      notices.info(
          "Listening to " + name + (bauds.size() > 1 ? " at " + baud + " baud..." : "..."));
      byte[] heard = listen(ports.apply(line), timeout);
      List<Match> matches = matches(heard);
      if (!matches.isEmpty()) {
        return new Found(line, matches);
      }
      // At a wrong rate a device gives nonsense, but not nothing.
      if (heard.length == 0 && baud == bauds.get(0)) {
        throw silence(name, timeout);
      }
      if (isText(heard)) {
        throw unknownText(heard, baud);
      }
    }
    throw new RefusedException(
        "Data arrives on "
            + name
            + ", but no driver can read it at any of the rates "
            + bauds
            + ". The device may be in a binary protocol that Concord does not read, or need another rate (--baud), parity or voltage level.\n  "
            + MUST_BE_ASKED);
  }

  private byte[] listen(Port port, Duration timeout) throws IOException {
    ByteArrayOutputStream heard = new ByteArrayOutputStream();
    long end = System.nanoTime() + timeout.toNanos();
    try (TrialConnection trial = TrialConnection.open(port, timeout).orElse(null)) {
      if (trial != null) {
        gather(trial, end, heard);
      }
    }
    return heard.toByteArray();
  }

  private void gather(TrialConnection trial, long deadline, ByteArrayOutputStream heard) {
    long end = deadline;
    long nextLook = System.nanoTime() + BETWEEN_LOOKS.toNanos();
    try {
      while (System.nanoTime() - end < 0 && heard.size() < MAX_BYTES) {
        heard.writeBytes(trial.read());
        if (end == deadline && System.nanoTime() - nextLook > 0) {
          nextLook += BETWEEN_LOOKS.toNanos();
          // A board with tags may have a slow sensor that has yet to speak.
          List<Match> soFar = matches(heard.toByteArray());
          boolean settled =
              !soFar.isEmpty() && !soFar.get(0).settings().containsKey(SensorLines.TAG.key());
          end = settled ? System.nanoTime() + AFTER_A_MATCH.toNanos() : end;
        }
      }
    } catch (CallEndedException finished) {
      // Some devices call anew for each message, and one may be enough.
    } catch (IOException lost) {
      notices.warn("The connection ended: " + Format.fault(lost) + ".");
    }
  }

  private List<Match> matches(byte[] heard) {
    List<Match> tagged =
        TAGGED
            .matcher(new String(heard, ISO_8859_1))
            .results()
            .map(found -> found.group(1))
            .distinct()
            .limit(MAX_TAGS)
            .flatMap(tag -> best(heard, Map.of(SensorLines.TAG.key(), tag)).stream())
            .toList();
    return tagged.isEmpty() ? best(heard, Map.of()).stream().toList() : tagged;
  }

  private Optional<Match> best(byte[] heard, Map<String, String> more) {
    return plugins.drivers().stream()
        .flatMap(
            driver ->
                driver.declaration().probedWith().stream()
                    .map(
                        tried -> {
                          Map<String, String> settings = new TreeMap<>(tried);
                          settings.putAll(more);
                          return new ProbeResult(driver, settings, heard);
                        }))
        .filter(result -> result.fits(heard.length))
        .min(ProbeResult.bestFirst())
        .map(ProbeResult::match);
  }

  private RefusedException silence(String name, Duration timeout) {
    return new RefusedException(
        Stream.concat(
                Stream.of(
                    "No data arrived on %s in %s s."
                        .formatted(name, Format.plain(Durations.seconds(timeout))),
                    "Check that the device is on, and try a null-modem cable in place of a straight one, or the reverse.",
                    "A slow sensor may need a longer --wait.",
                    MUST_BE_ASKED),
                plugins.drivers().stream()
                    .flatMap(driver -> driver.declaration().whenSilent().stream()))
            .collect(joining("\n  ")));
  }

  private static boolean isText(byte[] heard) {
    String text = new String(heard, ISO_8859_1);
    return heard.length >= 16
        && text.lines().count() > 2
        && text.chars()
                .filter(one -> (one >= ' ' && one <= '~') || Character.isWhitespace(one))
                .count()
            > 0.95 * heard.length;
  }

  private static RefusedException unknownText(byte[] heard, int baud) {
    return new RefusedException(
        "Readable lines arrive at "
            + baud
            + " baud, but no driver knows them:\n"
            + new String(heard, ISO_8859_1)
                .lines()
                .skip(1)
                .filter(line -> !line.isBlank())
                .limit(3)
                .map(line -> "  " + line.substring(0, Math.min(line.length(), 100)) + "\n")
                .collect(joining())
            + "If the device prints its header only at power-up, restart it while probing. Otherwise describe its columns with the setting 'columns' of the driver that suits it.");
  }
}

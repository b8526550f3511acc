package concord.app.internal.cli;

import static java.util.stream.Collectors.joining;

import concord.api.LineSettings;
import concord.api.Transmission;
import concord.capture.internal.port.Port;
import concord.capture.internal.protocol.Protocol;
import concord.capture.internal.protocol.ProtocolCourse;
import concord.capture.internal.simulation.Course;
import concord.capture.internal.simulation.PortPlayer;
import concord.capture.internal.simulation.SimulatedSubject;
import concord.capture.internal.simulation.Simulation;
import concord.common.internal.message.RefusedException;
import concord.common.internal.message.Spelling;
import concord.common.internal.text.Format;
import concord.study.internal.config.Binding;
import concord.study.internal.config.PortAddress;
import concord.study.internal.config.StudyConfig;
import concord.study.internal.plugin.PluginRegistry;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "simulate",
    description = "Play a simulated device, in its wire format, to a port, a TCP client or a file.",
    footer = {
      "",
      "With no --port or --out, the bytes go to standard output. Simulators that have the same seed and run at the same time measure the same made-up subject."
    })
final class SimulateCommand implements Action {
  private static final Duration DEFAULT_FILE = Duration.ofMinutes(10);
  private static final Duration UNTIL_STOPPED = Duration.ofDays(36_500);

  @Option(
      names = "--driver",
      paramLabel = "ID",
      description = "The driver; 'concord plugins' lists them.")
  private @Nullable String driverId;

  @Mixin private SettingOptions settings = new SettingOptions();

  @Option(
      names = "--device",
      paramLabel = "NAME",
      split = ",",
      description =
          "In place of --driver: a device of study.toml, with its settings. Several are played as one board.")
  private List<String> devices = new ArrayList<>();

  @Option(
      names = "--level",
      paramLabel = "QUANTITY=VALUE",
      description = "Hold a quantity, as in ptcco2=38; may be repeated.")
  private Map<String, Double> levels = new LinkedHashMap<>();

  @Option(
      names = "--protocol",
      paramLabel = "NAME",
      description = "Follow a protocol, for its length. Phases that wait are given two minutes.")
  private @Nullable String protocol;

  @Option(
      names = "--port",
      paramLabel = "PORT",
      description =
          "A serial port, listen://:PORT to wait for a TCP client, or tcp://HOST:PORT to call one.")
  private @Nullable String port;

  @Option(
      names = "--baud",
      paramLabel = "RATE",
      description = "For a serial port; the driver's by default.")
  private @Nullable Integer baud;

  @Option(names = "--out", paramLabel = "FILE", description = "A new file, written at once.")
  private @Nullable Path file;

  @Option(
      names = "--duration",
      paramLabel = "TIME",
      description =
          "Such as 90s or 10m. By default ten minutes to a file, and until Ctrl-C to a port.")
  private @Nullable Duration duration;

  @Option(
      names = "--start",
      paramLabel = "DATE-TIME",
      description = "What the device's clock shows at first; the present by default.")
  private @Nullable LocalDateTime start;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Chooses the subject and the noise; 1 by default.")
  private long seed = 1;

  @Option(
      names = "--speed",
      paramLabel = "FACTOR",
      description = "How much faster than life to play to a port.")
  private double speed = 1;

  private Optional<Course> course = Optional.empty();

  @Override
  public void run(Environment environment) throws IOException, InterruptedException {
    if (port != null && file != null) {
      throw new WrongUsage("Give --port or --out, not both.");
    }
    if (!(speed >= 0.01 && speed <= 10_000) || (baud != null && baud <= 0)) {
      throw new WrongUsage("--speed must be from 0.01 to 10000, and --baud above 0.");
    }
    for (Map.Entry<String, Double> level : levels.entrySet()) {
      if (!SimulatedSubject.QUANTITIES.contains(level.getKey())) {
        throw new WrongUsage(
            "'%s' cannot be held at a level. %s"
                .formatted(
                    level.getKey(), Spelling.advice(level.getKey(), SimulatedSubject.QUANTITIES)));
      }
      if (!(level.getValue() >= 0 && level.getValue() <= 1000)) {
        throw new WrongUsage("A level must be from 0 to 1000.");
      }
    }
    if (protocol != null && !levels.isEmpty()) {
      throw new WrongUsage("Give --protocol or --level, not both.");
    }
    course = Optional.of(Course.holding(levels)).filter(any -> !levels.isEmpty());
    if (protocol != null) {
      ProtocolCourse followed =
          new ProtocolCourse(Protocol.named(protocol, environment.studyFolder()));
      duration = Objects.requireNonNullElse(duration, followed.schedule());
      course = Optional.of(followed);
    }
    List<Binding> board = board(environment);
    board.forEach(Simulation::simulatorOf);
    if (port == null) {
      toFile(board, environment);
    } else {
      toPort(board, port, environment);
    }
  }

  private List<Binding> board(Environment environment) throws IOException {
    if ((driverId == null) == devices.isEmpty()
        || (driverId == null && !settings.flat().isEmpty())) {
      throw new WrongUsage("Give either --driver ID with any --set, or --device NAME.");
    }
    PluginRegistry plugins = environment.plugins();
    if (driverId != null) {
      return List.of(settings.bind(plugins, driverId));
    }
    StudyConfig config = environment.study().config();
    return devices.stream()
        .map(name -> config.device(name, plugins).requireBinding(plugins))
        .toList();
  }

  private static String names(List<Binding> board) {
    return board.stream().map(binding -> binding.driver().id()).collect(joining(" and "));
  }

  private void toFile(List<Binding> board, Environment environment) throws IOException {
    if (file != null && Files.exists(file)) {
      // It might be a real recording, mistyped as the target.
      throw new RefusedException(
          file
              + " already exists. Choose another name, or delete it first. For a serial port, use --port.");
    }
    Duration length = Objects.requireNonNullElse(duration, DEFAULT_FILE);
    Iterator<Transmission> transmissions =
        simulation(environment.clock().instant()).play(board, length);
    try (OutputStream created = file == null ? null : Files.newOutputStream(file)) {
      OutputStream out = new BufferedOutputStream(created == null ? environment.rawOut() : created);
      while (transmissions.hasNext()) {
        out.write(transmissions.next().bytes());
      }
      out.flush();
    }
    environment
        .terminal()
        .info(
            "Wrote "
                + Format.clock(length)
                + " of SIMULATED "
                + names(board)
                + " data"
                + (file == null ? "." : " to " + file + "."));
  }

  private void toPort(List<Binding> board, String name, Environment environment)
      throws IOException, InterruptedException {
    LineSettings usual = board.get(0).driver().declaration().line();
    LineSettings line =
        baud == null
            ? usual
            : new LineSettings(baud, usual.dataBits(), usual.parity(), usual.stopBits());
    PortAddress address = Converters.port(name);
    environment
        .terminal()
        .info("Playing a SIMULATED " + names(board) + " on " + address + ". Ctrl-C stops it.");
    PortPlayer player =
        new PortPlayer(
            Port.at(address, line), environment.stopSignal().listen(), environment.terminal());
    if (player.connect()) {
      // On a whole second, so that a clock which shows only seconds tells the truth.
      Instant begin = environment.clock().instant().plusSeconds(1).truncatedTo(ChronoUnit.SECONDS);
      player.play(
          simulation(begin).play(board, Objects.requireNonNullElse(duration, UNTIL_STOPPED)),
          begin,
          speed);
    }
  }

  private Simulation simulation(Instant now) {
    ZoneId zone = ZoneId.systemDefault();
    return new Simulation(
        seed,
        start == null ? now.truncatedTo(ChronoUnit.SECONDS).atZone(zone) : start.atZone(zone),
        course);
  }
}

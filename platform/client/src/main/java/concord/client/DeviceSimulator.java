package concord.client;

import static concord.client.internal.check.Arguments.requireNoNull;

import concord.api.LineSettings;
import concord.api.Transmission;
import concord.capture.internal.port.Port;
import concord.capture.internal.protocol.Protocol;
import concord.capture.internal.protocol.ProtocolCourse;
import concord.capture.internal.simulation.Course;
import concord.capture.internal.simulation.PortPlayer;
import concord.capture.internal.simulation.Simulation;
import concord.client.common.ConcordException;
import concord.client.device.SimulationRequest;
import concord.client.internal.mapping.CapturePlans;
import concord.client.internal.runtime.Calls;
import concord.client.internal.runtime.Installation;
import concord.study.internal.config.Binding;
import concord.study.internal.config.PortAddress;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;

/**
 * Plays simulated devices in their wire format. Simulators that have the same seed and run at the
 * same time measure the same made-up subject.
 */
public final class DeviceSimulator {
  private static final Duration DEFAULT_FILE_LENGTH = Duration.ofMinutes(10);
  private static final Duration UNTIL_STOPPED = Duration.ofDays(36_500);

  private final Installation installation;
  private final List<Binding> board;
  private final SimulationRequest request;
  private final Optional<Course> course;
  private final Optional<Duration> length;

  DeviceSimulator(Installation installation, List<Binding> board, SimulationRequest request)
      throws IOException {
    board.forEach(Simulation::simulatorOf);
    this.installation = installation;
    this.board = board;
    this.request = request;
    if (request.protocol().isPresent()) {
      ProtocolCourse protocol =
          new ProtocolCourse(Protocol.named(request.protocol().get(), request.studyFolder()));
      course = Optional.of(protocol);
      length = Optional.of(request.duration().orElse(protocol.schedule()));
    } else {
      course =
          request.levels().isEmpty()
              ? Optional.empty()
              : Optional.of(Course.holding(request.levels()));
      length = request.duration();
    }
  }

  /** The ids of the drivers that are played. */
  public List<String> drivers() {
    return board.stream().map(binding -> binding.driver().id()).toList();
  }

  /** Writes all the bytes at once, and returns the time that they cover. */
  public Duration writeTo(OutputStream out) {
    requireNoNull(out);
    return Calls.call(
        () -> {
          Duration covered = length.orElse(DEFAULT_FILE_LENGTH);
          Iterator<Transmission> transmissions =
              simulation(installation.clock().instant()).play(board, covered);
          OutputStream buffered = new BufferedOutputStream(out);
          while (transmissions.hasNext()) {
            buffered.write(transmissions.next().bytes());
          }
          buffered.flush();
          return covered;
        });
  }

  /**
   * The same into a new file. An existing one is never replaced, since it might be a real
   * recording.
   */
  public Duration writeTo(Path file) {
    requireNoNull(file);
    if (Files.exists(file)) {
      throw new ConcordException(
          file
              + " already exists. Choose another name, or delete it first. For a serial port, use --port.");
    }
    return Calls.call(
        () -> {
          try (OutputStream out = Files.newOutputStream(file)) {
            return writeTo(out);
          }
        });
  }

  /**
   * Plays in real time, until the duration is over {@code tcp://host:port} to call one, or {@code
   * listen-udp://:port} to answer datagrams
   */
  public void playTo(String port, CountDownLatch stop) {
    requireNoNull(port, stop);
    Calls.run(
        Optional.empty(),
        () -> {
          PortAddress address = CapturePlans.port(port, Path.of("."));
          if (address instanceof PortAddress.Bluetooth) {
            throw new ConcordException(
                "A simulator cannot use Bluetooth. Play it on a serial or network port.");
          }
          LineSettings usual = board.get(0).driver().declaration().line();
          LineSettings line = usual.withBaud(request.baud().orElse(usual.baud()));
          installation
              .notices()
              .info(
                  "Playing a SIMULATED "
                      + String.join(" and ", drivers())
                      + " on "
                      + address
                      + ". Ctrl-C stops it.");
          PortPlayer player =
              new PortPlayer(
                  Port.at(address, line, installation.notices()), stop, installation.notices());
          if (player.connect()) {
            // On a whole second, so that a clock which shows only seconds tells the truth.
            Instant begin =
                installation.clock().instant().plusSeconds(1).truncatedTo(ChronoUnit.SECONDS);
            Simulation simulation = simulation(begin);
            player.play(
                simulation.play(board, length.orElse(UNTIL_STOPPED)),
                () -> simulation.newDialogue(board, address.connection()),
                begin,
                request.speed());
          }
        });
  }

  private Simulation simulation(Instant now) {
    ZoneId zone = ZoneId.systemDefault();
    return new Simulation(
        request.seed(),
        request
            .start()
            .map(start -> start.atZone(zone))
            .orElse(now.truncatedTo(ChronoUnit.SECONDS).atZone(zone)),
        course);
  }
}

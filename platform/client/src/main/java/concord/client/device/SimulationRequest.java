package concord.client.device;

import static concord.client.internal.check.Arguments.requireNoNull;

import concord.capture.internal.simulation.SimulatedSubject;
import concord.client.common.Request;
import concord.common.internal.message.Spelling;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * What happens to the simulated subject whom a simulator measures. By default they are led down to
 * a low saturation and back.
 */
public final class SimulationRequest extends Request<SimulationRequest> {

  private Map<String, Double> levels = Map.of();
  private Optional<String> protocol = Optional.empty();
  private Path studyFolder = Path.of(".");
  private Optional<Duration> duration = Optional.empty();
  private Optional<LocalDateTime> start = Optional.empty();
  private long seed = 1;
  private double speed = 1;
  private Optional<Integer> baud = Optional.empty();

  private SimulationRequest() {
    super(SimulationRequest.class);
  }

  public static SimulationRequest defaults() {
    return new SimulationRequest();
  }

  /** Follows a protocol, for its length. Phases that wait are given two minutes. */
  public SimulationRequest withProtocol(String protocol) {
    require(levels.isEmpty(), "protocol", "cannot be given together with levels.");
    return with(copy -> copy.protocol = Optional.of(protocol));
  }

  /** The study whose own protocols may be named. The default is the current folder. */
  public SimulationRequest withStudyFolder(Path studyFolder) {
    requireNoNull(studyFolder);
    return with(copy -> copy.studyFolder = studyFolder);
  }

  /** The default is ten minutes to a file, and no end to a port. */
  public SimulationRequest withDuration(Duration duration) {
    require(duration.toNanos() > 0, "duration", "must be above 0.");
    return with(copy -> copy.duration = Optional.of(duration));
  }

  /** What the device's clock shows at first. The default is the present. */
  public SimulationRequest withStart(LocalDateTime start) {
    return with(copy -> copy.start = Optional.of(start));
  }

  /** Chooses the subject and the noise. The default is 1. */
  public SimulationRequest withSeed(long seed) {
    return with(copy -> copy.seed = seed);
  }

  /** How many times as fast as life to play to a port. */
  public SimulationRequest withSpeed(double speed) {
    require(speed >= 0.01 && speed <= 10_000, "speed", "must be from 0.01 to 10000.");
    return with(copy -> copy.speed = speed);
  }

  /** The rate of a serial port. The default is the driver's. */
  public SimulationRequest withBaud(int baud) {
    require(baud > 0, "baud", "must be above 0.");
    return with(copy -> copy.baud = Optional.of(baud));
  }

  /** Holds a quantity, such as {@code ptcco2}, at a level. */
  public SimulationRequest withLevel(String quantity, double level) {
    requireNoNull(quantity, level);
    require(
        SimulatedSubject.QUANTITIES.contains(quantity),
        "level",
        "cannot hold '%s'. %s"
            .formatted(quantity, Spelling.advice(quantity, SimulatedSubject.QUANTITIES)));
    require(level >= 0 && level <= 1000, "level", "must be from 0 to 1000.");
    require(protocol.isEmpty(), "level", "cannot be given together with a protocol.");
    Map<String, Double> more = new HashMap<>(levels);
    more.put(quantity, level);
    return with(copy -> copy.levels = Map.copyOf(more));
  }

  public Map<String, Double> levels() {
    return levels;
  }

  public Optional<String> protocol() {
    return protocol;
  }

  public Path studyFolder() {
    return studyFolder;
  }

  public Optional<Duration> duration() {
    return duration;
  }

  public Optional<LocalDateTime> start() {
    return start;
  }

  public long seed() {
    return seed;
  }

  public double speed() {
    return speed;
  }

  public Optional<Integer> baud() {
    return baud;
  }
}

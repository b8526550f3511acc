package concord.capture.internal.protocol;

import concord.capture.internal.simulation.Course;
import concord.common.internal.text.Durations;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;

/**
 * Leads a simulated subject, or a simulated gas chamber, through the phases of a protocol as they
 * begin.
 */
public final class ProtocolCourse implements Course {
  /**
   * Gas takes this long to arrive. It is longer than simulators look ahead, so none can miss a
   * change.
   */
  private static final double DELAY_SECONDS = 6;

  /** A chamber changes at once. A body follows with this time constant. */
  private static final double BODY_SECONDS = 12;

  /**
   * What a phase is given that would wait for stability or the operator, where nothing is there to
   * tell.
   */
  private static final Duration UNATTENDED = Duration.ofMinutes(2);

  private final Protocol protocol;
  private final List<Begun> begun = new CopyOnWriteArrayList<>();

  private final CopyOnWriteArrayList<Duration> draws = new CopyOnWriteArrayList<>();
  private volatile boolean isScheduled;

  private record Begun(double seconds, Map<String, Double> levels, Map<String, Double> changes) {}

  public ProtocolCourse(Protocol protocol) {
    this.protocol = protocol;
  }

  /**
   * Begins every phase in advance, for a simulator that no recording leads. Gives the protocol's
   * length.
   */
  public Duration schedule() {
    isScheduled = true;
    Duration time = Duration.ZERO;
    for (Stage stage : protocol.stages()) {
      begin(time, Optional.of(stage));
      time = time.plus(stage.duration().orElse(stage.shortest().plus(UNATTENDED)));
    }
    begin(time, Optional.empty());
    return time;
  }

  /** With no stage, the subject returns to rest. */
  public void begin(Duration time, Optional<Stage> stage) {
    Map<String, Double> levels =
        stage
            .flatMap(Stage::level)
            .flatMap(level -> protocol.sets().map(id -> Map.of(id, level)))
            .orElse(Map.of());
    begun.add(
        new Begun(Durations.seconds(time), levels, stage.map(Stage::simulated).orElse(Map.of())));
  }

  public void drawn(Duration time) {
    draws.addIfAbsent(time);
  }

  /**
   * Blood is drawn at the marks in a protocol that is made for draws, and in any other from the
   * first mark on.
   */
  @Override
  public Optional<List<Duration>> draws() {
    return isScheduled || (protocol.drawGap().isZero() && draws.isEmpty())
        ? Optional.empty()
        : Optional.of(List.copyOf(draws));
  }

  @Override
  public double value(String id, double atRest, double elapsedSeconds) {
    double value = 0;
    double laterShare = 0;
    for (int at = begun.size() - 1; at >= 0 && laterShare < 1; at--) {
      Begun phase = begun.get(at);
      double since = elapsedSeconds - phase.seconds() - DELAY_SECONDS;
      double share =
          at == 0 ? 1 : since <= 0 ? 0 : protocol.bench() ? 1 : -Math.expm1(-since / BODY_SECONDS);
      value +=
          (share - laterShare)
              * (phase.levels().getOrDefault(id, atRest) + phase.changes().getOrDefault(id, 0.0));
      laterShare = share;
    }
    return begun.isEmpty() ? atRest : value;
  }
}

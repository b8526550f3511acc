package concord.capture.internal.simulation;

import concord.api.Connection;
import concord.api.Dialogue;
import concord.api.Quantity;
import concord.api.Scenario;
import concord.api.Settings;
import concord.api.Simulator;
import concord.api.Transmission;
import concord.common.internal.message.RefusedException;
import concord.common.internal.text.Durations;
import concord.study.internal.config.Binding;
import concord.study.internal.plugin.InstalledDriver;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZonedDateTime;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * One simulated subject from one moment on, to whom any number of devices can be attached.
 *
 * @param seed chooses the subject and every device's noise
 * @param course what is done to the subject; with none, they are led down to a low saturation and
 *     back
 */
public record Simulation(long seed, ZonedDateTime start, Optional<Course> course) {

  /** What the sensors of one board send in the given time, in the order in which they send it. */
  public Iterator<Transmission> play(List<Binding> bindings, Duration length) {
    return new Interleaving(bindings.stream().map(binding -> play(binding, length)).toList());
  }

  /** A new dialogue. Only a device that has a port to itself can hold one. */
  public Dialogue newDialogue(List<Binding> bindings, Connection connection) {
    return bindings.size() > 1
        ? Dialogue.NONE
        : simulatorOf(bindings.get(0)).newDialogue(scenario(bindings.get(0)), connection);
  }

  private Iterator<Transmission> play(Binding binding, Duration length) {
    return simulatorOf(binding)
        .play(scenario(binding))
        .takeWhile(transmission -> transmission.elapsed().compareTo(length) < 0)
        .iterator();
  }

  private Scenario scenario(Binding binding) {
    // Neighbouring seeds make java.util.Random begin alike, so they are scattered first.
    long deviceSeed = new SplittableRandom(seed * 31 + binding.driver().id().hashCode()).nextLong();
    return new Attached(
        binding.settings(),
        start.toLocalDateTime(),
        deviceSeed,
        new SimulatedSubject(seed, start.toEpochSecond(), course),
        course);
  }

  /** Refuses a driver that has none. */
  public static Simulator simulatorOf(Binding binding) {
    InstalledDriver driver = binding.driver();
    return driver
        .driver()
        .simulator()
        .orElseThrow(
            () ->
                new RefusedException(
                    "The driver "
                        + driver.id()
                        + " has no simulator. 'concord plugins' shows which have one."));
  }

  private record Attached(
      Settings settings,
      LocalDateTime start,
      long seed,
      SimulatedSubject subject,
      Optional<Course> course)
      implements Scenario {
    @Override
    public Optional<List<Duration>> draws() {
      return course.flatMap(Course::draws);
    }

    @Override
    public double truth(Quantity quantity, Duration elapsed) {
      return subject.truth(quantity.id(), Durations.seconds(elapsed));
    }
  }
}

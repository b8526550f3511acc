package concord.capture.internal.protocol;

import concord.api.Quality;
import concord.api.Sample;
import concord.common.internal.text.Format;
import concord.study.internal.event.Mark;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/**
 * A protocol under way. It has no clock of its own: it is told the time and the values, from any
 * thread.
 */
public final class ProtocolRun {
  /** A value that hovers on a limit must not raise the notice again each second. */
  private static final Duration QUIET_AFTER_A_BREACH = Duration.ofSeconds(30);

  private final Protocol protocol;
  private final Listener listener;
  private final Map<String, Deque<Stability.Seen>> seen = new HashMap<>();
  private final Map<String, Breach> breaches = new TreeMap<>();
  private final Set<String> references;

  /** The latest good value of what the protocol sets, by device. */
  private final Map<String, Double> levels = new TreeMap<>();

  private int index = -1;
  private Duration began = Duration.ZERO;
  private Duration now = Duration.ZERO;

  private boolean over;
  private int cutShort;

  /** Hears of all that goes on the record. */
  public interface Listener {
    /** {@code stage} is present for a mark that begins a phase. */
    void happened(Duration time, Mark.Kind kind, String text, Optional<Stage> stage);
  }

  /**
   * Where the protocol stands.
   *
   * @param number of the stage, from 1
   * @param left empty unless the stage ends by time, or must yet last some
   * @param notices limits that are passed, or lately were
   */
  public record PhaseStatus(
      Stage stage, int number, int of, Optional<Duration> left, List<String> notices) {}

  private record Breach(Duration latest, String notice) {}

  /**
   * {@code references} are the devices by which a target is judged. Other devices may be
   * uncalibrated: without a reference they raise a notice, but hold no phase up.
   */
  public ProtocolRun(Protocol protocol, Set<String> references, Listener listener) {
    this.references = references;
    this.protocol = protocol;
    this.listener = listener;
  }

  public synchronized void tick(Duration elapsed) {
    now = elapsed.compareTo(now) > 0 ? elapsed : now;
    if (index < 0) {
      advance(Duration.ZERO);
    }
    // A timed phase ends on the dot, so that ticks which come late do not add up.
    while (!over
        && stage()
            .duration()
            .filter(length -> began.plus(length).compareTo(now) <= 0)
            .isPresent()) {
      advance(began.plus(stage().duration().orElseThrow()));
    }
    if (!over
        && stage()
            .longest()
            .filter(longest -> began.plus(longest).compareTo(now) <= 0)
            .isPresent()) {
      listener.happened(
          now,
          Mark.Kind.LIMIT,
          "'" + stage().name() + "' did not become stable in time",
          Optional.empty());
      advance(now);
    } else if (!over
        && stage().stability().filter(this::isStable).isPresent()
        && (!hasReference() || offTarget().isEmpty())) {
      advance(now);
    }
    breaches
        .values()
        .removeIf(breach -> now.minus(breach.latest()).compareTo(QUIET_AFTER_A_BREACH) > 0);
  }

  /** Limits are watched on doubtful values too, and after the protocol is given up. */
  public synchronized void observe(String device, Duration arrival, Sample sample) {
    String name = device + "." + sample.channel().name();
    for (Limit limit : protocol.limits()) {
      if (names(limit.channel(), name)
          && sample.quality().compareTo(Quality.QUESTIONABLE) <= 0
          && !limit.allowed().contains(sample.value())) {
        String notice = limit.breach(name, sample.value());
        if (breaches.put(name + protocol.limits().indexOf(limit), new Breach(arrival, notice))
            == null) {
          listener.happened(arrival, Mark.Kind.LIMIT, notice, Optional.empty());
        }
      }
    }
    if (sample.quality() == Quality.GOOD
        && protocol.sets().filter(sample.channel().name()::equals).isPresent()) {
      levels.put(device, sample.value());
      warnIfOffTarget(arrival);
    }
    boolean watched =
        index >= 0
            && !over
            && stage()
                .stability()
                .filter(rule -> rule.channels().stream().anyMatch(channel -> names(channel, name)))
                .isPresent();
    if (watched && sample.quality() == Quality.GOOD) {
      seen.computeIfAbsent(name, first -> new ArrayDeque<>())
          .add(new Stability.Seen(arrival, sample.value()));
    }
  }

  /** The operator's word: it ends a phase that waits for it, and skips any other. */
  public synchronized void next(Duration elapsed) {
    tick(elapsed);
    if (!over) {
      if (!stage().awaitsOperator()) {
        cutShort++;
        listener.happened(
            now, Mark.Kind.SKIP, "'" + stage().name() + "' was cut short", Optional.empty());
      }
      advance(now);
    }
  }

  /** The same, but only in the stage of this number, from 1. Tells whether that was running. */
  public synchronized boolean next(Duration elapsed, int number) {
    tick(elapsed);
    boolean running = !over && number == index + 1;
    if (running) {
      next(elapsed);
    }
    return running;
  }

  public synchronized void abort(Duration elapsed, String why) {
    tick(elapsed);
    if (!over) {
      over = true;
      listener.happened(
          now, Mark.Kind.ABORT, why + " in '" + stage().name() + "'", Optional.empty());
    }
  }

  public synchronized void drawn(Duration elapsed, Optional<Duration> lastDraw) {
    lastDraw
        .map(elapsed::minus)
        .filter(gap -> gap.compareTo(protocol.drawGap()) < 0)
        .ifPresent(
            gap ->
                listener.happened(
                    elapsed,
                    Mark.Kind.LIMIT,
                    "that draw came %d s after the last; the protocol asks for %s"
                        .formatted(gap.toSeconds(), Format.seconds(protocol.drawGap())),
                    Optional.empty()));
  }

  /** Whether its last phase has ended. One that was given up never finishes. */
  public synchronized boolean isFinished() {
    return index == protocol.stages().size();
  }

  /** How long the present phase has waited for the operator, if it does. */
  public synchronized Duration waited() {
    return index >= 0 && !over && stage().awaitsOperator() ? now.minus(began) : Duration.ZERO;
  }

  /** How long the present phase has gone on past its least time, if only stability can end it. */
  public synchronized Duration waitedForStability() {
    return index >= 0 && !over && stage().stability().isPresent() && stage().longest().isEmpty()
        ? now.minus(began).minus(stage().shortest())
        : Duration.ZERO;
  }

  /** Empty before it begins and once it is over. */
  public synchronized Optional<PhaseStatus> phaseStatus() {
    if (index < 0 || over) {
      return Optional.empty();
    }
    Duration left = began.plus(stage().duration().orElse(stage().shortest())).minus(now);
    return Optional.of(
        new PhaseStatus(
            stage(),
            index + 1,
            protocol.stages().size(),
            Optional.of(left).filter(span -> span.toMillis() > 0),
            breaches.values().stream().map(Breach::notice).toList()));
  }

  /**
   * A phase that ends by stability just goes on until it is on target. In any other, the operator
   * must be told.
   */
  private void warnIfOffTarget(Duration arrival) {
    if (index >= 0 && !over && stage().stability().isEmpty()) {
      offTarget()
          .ifPresent(
              notice -> {
                if (breaches.put("target " + index, new Breach(arrival, notice)) == null) {
                  listener.happened(arrival, Mark.Kind.LIMIT, notice, Optional.empty());
                }
              });
    }
  }

  private boolean hasReference() {
    return !Collections.disjoint(references, levels.keySet());
  }

  private Optional<String> offTarget() {
    Map<String, Double> judged = new TreeMap<>(levels);
    if (hasReference()) {
      judged.keySet().retainAll(references);
    }
    return stage()
        .target()
        .filter(target -> judged.values().stream().noneMatch(target::contains))
        .flatMap(
            target ->
                judged.entrySet().stream()
                    .findFirst()
                    .map(
                        reading ->
                            "%s reads %s, but the target of '%s' is %s"
                                .formatted(
                                    reading.getKey(),
                                    Format.digits(reading.getValue(), 3),
                                    stage().name(),
                                    Format.plain(stage().level().orElseThrow()))));
  }

  private Stage stage() {
    return protocol.stages().get(index);
  }

  private void advance(Duration time) {
    began = time;
    seen.clear();
    over = ++index == protocol.stages().size();
    listener.happened(
        time,
        over ? Mark.Kind.END : Mark.Kind.PHASE,
        over ? ending() : stage().name(),
        over ? Optional.empty() : Optional.of(stage()));
  }

  private String ending() {
    return protocol.name()
        + (cutShort == 0
            ? " is complete"
            : " has ended, with " + Format.count(cutShort, "phase") + " cut short");
  }

  private boolean isStable(Stability rule) {
    Duration earliest = now.minus(rule.over());
    seen.values().forEach(values -> values.removeIf(value -> value.time().compareTo(earliest) < 0));
    return earliest.compareTo(began) >= 0
        && now.minus(began).compareTo(stage().shortest()) >= 0
        && rule.channels().stream()
            .map(
                channel ->
                    seen.entrySet().stream()
                        .filter(entry -> names(channel, entry.getKey()))
                        .map(Map.Entry::getValue)
                        .toList())
            .filter(devices -> !devices.isEmpty())
            .findFirst()
            .filter(devices -> devices.stream().allMatch(values -> rule.holds(List.copyOf(values))))
            .isPresent();
  }

  private static boolean names(String wanted, String deviceAndChannel) {
    return deviceAndChannel.equals(wanted) || deviceAndChannel.endsWith("." + wanted);
  }
}

package concord.monitors.internal.hl7;

import concord.api.Channel;
import concord.api.DeviceTime;
import concord.api.Event;
import concord.api.Output;
import concord.api.Quality;
import concord.api.Sample;
import concord.monitors.internal.common.DataOrigin;
import concord.monitors.internal.common.MonitorChannels;
import concord.monitors.internal.common.Term;
import concord.signal.hl7.Fields;
import concord.signal.hl7.Hl7Message;
import concord.signal.text.BadLineException;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** Turns a monitor's messages into samples and waves. Nothing that names a patient leaves here. */
final class MonitorMessages {
  /** Values that come less often than this miss the course of a desaturation. */
  private static final Duration SLOW_INTERVAL = Duration.ofSeconds(15);

  /** A value may be this much older than its message, if a monitor reports by the minute. */
  private static final Duration MAX_AGE = Duration.ofSeconds(65);

  private static final Pattern GE = Pattern.compile("\\bGE\\b");

  private final Output output;
  private final BedFilter beds;
  private final MonitorChannels channels;
  private final DataOrigin origin;
  private final Map<Channel, Sample> latest = new HashMap<>();
  private Optional<Duration> recorded = Optional.empty();
  private boolean hasOximeterPulse;
  private int slowSteps;

  private final Backlog backlog;

  MonitorMessages(BedFilter beds, Output output) {
    this.output = output;
    this.beds = beds;
    this.channels = new MonitorChannels(output);
    this.origin = new DataOrigin(output);
    this.backlog = new Backlog(output);
  }

  void tick(Duration elapsed) {
    recorded = Optional.of(elapsed);
    backlog.tick(elapsed);
  }

  void connected() {
    backlog.expect();
  }

  /** Gives out what is held back. */
  void flush() {
    backlog.release();
  }

  void read(Hl7Message message, boolean isFile) throws BadLineException {
    Fields header = message.header();
    // An alarm repeats the value that set it off, which is no new measurement.
    boolean hasResults =
        header.component(9, 1).equals("ORU") && !header.component(9, 2).equals("R40");
    List<Observation> all = hasResults ? Observation.allIn(message) : List.of();
    Optional<DeviceTime> stated = header.time(7);
    DeviceTime sent =
        stated
            .or(() -> all.stream().flatMap(next -> next.time().stream()).findFirst())
            .orElse(DeviceTime.NONE);
    List<Observation> own = beds.select(header.text(3), all, isFile);
    backlog.message(sent);
    output.accepted(sent);
    if (header.component(3, 1).equals(DataOrigin.SIMULATED)) {
      origin.simulator(sent);
    }
    boolean isDemonstration = own.stream().anyMatch(Observation::isDemonstration);
    if (isDemonstration) {
      origin.demonstration(sent);
    }
    if (!hasOximeterPulse
        && (GE.matcher(header.text(3) + " " + header.text(4)).find()
            || own.stream().anyMatch(next -> next.term().equals(Optional.of(Term.PULSE))))) {
      hasOximeterPulse = true;
      channels.release(Term.PULSE);
    }
    // MSH-11 marks messages that are sent for training or debugging.
    boolean isTraining = header.component(11, 1).matches("[TD]");
    List<List<?>> seen = new ArrayList<>();
    for (Observation next :
        own.stream().sorted(Comparator.comparing(Observation::position)).toList()) {
      Term term = next.term().orElse(null);
      DeviceTime time = next.time().map(given -> onClockOf(header, sent, given)).orElse(sent);
      if (term != null && term.isWave()) {
        Hl7Wave.read(next, term, own, time, channels).ifPresent(output::waveform);
      } else if (term != null) {
        // Two modules may share a code and leave their positions empty.
        List<?> row = List.of(term, next.position(), time);
        String source = next.position() + "#" + Collections.frequency(seen, row);
        seen.add(row);
        sample(next, term, source, time, sent)
            .map(
                sample ->
                    isDemonstration || isTraining
                        ? sample.flagged(isDemonstration ? "demo" : "test_data", Quality.INVALID)
                        : sample)
            .ifPresent(this::emit);
      }
    }
  }

  /** HL7 lets a time leave out its offset, and then the header's holds. */
  private static DeviceTime onClockOf(Fields header, DeviceTime sent, DeviceTime given) {
    if (sent instanceof DeviceTime.Absolute && given instanceof DeviceTime.Local local) {
      String written = header.component(7, 1);
      return written.matches(".*[-+]\\d{4}")
          ? new DeviceTime.Absolute(
              local.dateTime().toInstant(ZoneOffset.of(written.substring(written.length() - 5))))
          : given;
    }
    return given;
  }

  private Optional<Sample> sample(
      Observation next, Term term, String source, DeviceTime time, DeviceTime sent) {
    // A pulse of no stated source stands in for the oximeter's, but a GE means the arterial line's.
    boolean standsIn = term == Term.MONITOR_PULSE && !hasOximeterPulse;
    Map<String, Quality> flags = next.flags();
    if (standsIn) {
      flags.put("source_not_stated", Quality.GOOD);
    }
    Duration age =
        time.getClass() == sent.getClass()
            ? sent.sinceZero().minus(time.sinceZero())
            : Duration.ZERO;
    if (!next.isSpotValue() && age.abs().compareTo(MAX_AGE) > 0) {
      flags.put("time_doubt", Quality.QUESTIONABLE);
      output.event(
          new Event(
              Event.Kind.WARNING,
              "values are timed over a minute from their message, so they are late or the monitor's clock differs from the gateway's",
              DeviceTime.NONE));
    } else if (recorded.filter(length -> age.compareTo(length.plus(MAX_AGE)) > 0).isPresent()) {
      // It may be the last patient's.
      flags.put("before_recording", Quality.QUESTIONABLE);
    }
    return channels
        .sample(standsIn ? Term.PULSE : term, source, next.measuredValue(), next.unit(), time)
        .map(sample -> sample.flagged(flags));
  }

  /** A spot value comes again with its old time in every later message, and counts once. */
  private void emit(Sample sample) {
    Sample before = latest.put(sample.channel(), sample);
    if (before == null || sample.time().equals(DeviceTime.NONE)) {
      backlog.sample(sample);
    } else if (!before.time().equals(sample.time())
        || Double.compare(before.value(), sample.value()) != 0) {
      backlog.sample(sample);
      if (sample.channel().equals(Term.SPO2.channel())) {
        checkInterval(sample.time().sinceZero().minus(before.time().sinceZero()));
      }
    }
  }

  /** One long step may be a gap, so it takes two in a row. */
  private void checkInterval(Duration step) {
    slowSteps = step.compareTo(SLOW_INTERVAL) > 0 ? slowSteps + 1 : 0;
    if (slowSteps == 2) {
      output.event(
          new Event(
              Event.Kind.WARNING,
              "SpO2 comes only every %d s, which is too rarely to follow a desaturation. Shorten the monitor's interval if you can"
                  .formatted(step.toSeconds()),
              DeviceTime.NONE));
    }
  }
}

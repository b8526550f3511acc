package concord.masimo.internal;

import concord.api.Channel;
import concord.api.DeviceTime;
import concord.api.Event;
import concord.api.Output;
import concord.api.Quality;
import concord.api.Quantity;
import concord.api.Sample;
import concord.signal.text.BadLineException;
import concord.signal.text.Line;
import concord.signal.text.LineHandler;
import java.time.Duration;
import java.util.HashSet;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns lines into samples, and changes of alarm or serial number into events. */
final class MasimoDecoder implements LineHandler {
  /** Noise can invent keys without end, and each would become a channel. */
  private static final int MAX_OPTIONAL_KEYS = 32;

  private final Output output;
  private final Set<String> optionsInUse = new HashSet<>();
  private @Nullable MasimoLine previous;
  private String serial = "";

  MasimoDecoder(Output output) {
    this.output = output;
  }

  @Override
  public void line(Line text) throws BadLineException {
    MasimoLine line = MasimoLine.parse(text.text());
    if (hasLostStatusDigits(line)) {
      throw new BadLineException("EXC is shorter than on the line before");
    }
    DeviceTime time = new DeviceTime.Local(line.time());
    output.accepted(time);
    noteSerial(line.serial(), time);
    if (line.alarms() != (previous == null ? 0 : previous.alarms())) {
      output.event(new Event(Event.Kind.ALARM, Alarms.describe(line.alarms()), time));
    }
    line.numbers()
        .forEach(
            (key, value) ->
                sample(key, value, time)
                    .ifPresent(
                        sample -> output.sample(Condition.judge(sample, line.conditions()))));
    previous = line;
  }

  @Override
  public boolean detectsLostStart() {
    return true;
  }

  /** EXC=000824, "sensor off", reads as a healthy 0008 or 00 once its end is lost. */
  private boolean hasLostStatusDigits(MasimoLine line) {
    MasimoLine before = previous;
    return before != null
        && before.serial().equals(line.serial())
        && before.numbers().keySet().equals(line.numbers().keySet())
        && line.statusDigits() < before.statusDigits()
        && Duration.between(before.time(), line.time()).abs().compareTo(Duration.ofSeconds(10)) < 0;
  }

  private void noteSerial(String sent, DeviceTime time) {
    if (sent.isEmpty() || sent.equals(serial)) {
      return;
    }
    if (!serial.isEmpty()) {
      output.event(
          new Event(
              Event.Kind.WARNING,
              "the serial number changed, so this may be another monitor",
              time));
    }
    serial = sent;
    output.event(
        sent.equals(Rad8Simulator.SERIAL)
            ? new Event(Event.Kind.SIMULATED, "Concord's Rad-8 simulator", time)
            : new Event(Event.Kind.SERIAL_NUMBER, sent, time));
  }

  private Optional<Sample> sample(String key, double value, DeviceTime time) {
    Optional<Parameter> known = Parameter.withKey(key);
    if (!Double.isNaN(value) && optionsInUse.size() < MAX_OPTIONAL_KEYS) {
      optionsInUse.add(key);
    }
    // An option that has never had a value is not installed, which is not the same as missing.
    if (known.filter(Parameter::isBasic).isEmpty() && !optionsInUse.contains(key)) {
      return Optional.empty();
    }
    String name = key.toLowerCase(Locale.ROOT);
    Channel channel = known.map(Parameter::channel).orElseGet(() -> unknownChannel(name));
    if (Double.isNaN(value)) {
      return Optional.of(Sample.missing(channel, time));
    }
    Sample sample = Sample.of(channel, value, time);
    return Optional.of(
        known.map(parameter -> parameter.isPossible(value)).orElse(true)
            ? sample
            : sample.flagged("impossible", Quality.INVALID));
  }

  /** Never a standard quantity: nothing says that the unit is the standard one. */
  private static Channel unknownChannel(String key) {
    String name = Quantity.standard().contains(Quantity.named(key)) ? "masimo_" + key : key;
    return Channel.of(Quantity.named(name));
  }
}

package concord.bluetooth.internal;

import concord.api.Decoder;
import concord.api.DeviceTime;
import concord.api.Event;
import concord.api.Output;
import concord.api.Quality;
import concord.signal.text.BadLineException;
import concord.signal.text.Line;
import concord.signal.text.LineDecoder;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads lines of a characteristic's id and a payload in hexadecimal. Notifications carry no time,
 * so their arrival is their clock.
 */
final class NotificationDecoder implements Decoder {
  static final String SIMULATED = "# simulated";

  private static final Pattern NOTIFICATION =
      Pattern.compile(
          "(?i)(?:0x|0000)?(\\p{XDigit}{4})(?:-0000-1000-8000-00805f9b34fb)?\\s+(?:0x)?([\\p{XDigit} :-]{2,1600})");

  private final Output output;
  private final LineDecoder lines;
  private final HeartRate heartRate;
  private Optional<Duration> arrival = Optional.empty();
  private boolean isFile;

  NotificationDecoder(int variabilitySeconds, Output output) {
    this.output = output;
    this.heartRate = new HeartRate(variabilitySeconds, output);
    this.lines = new LineDecoder(output, this::read);
  }

  @Override
  public void beginFile() {
    isFile = true;
    lines.beginFile();
  }

  @Override
  public void tick(Duration elapsed) {
    if (!isFile) {
      arrival = Optional.of(elapsed);
    }
  }

  @Override
  public void accept(byte[] bytes) {
    lines.accept(bytes);
  }

  @Override
  public void interrupted() {
    lines.interrupted();
    heartRate.breakRun();
  }

  @Override
  public void finish() {
    lines.finish();
  }

  private void read(Line line) throws BadLineException {
    String text = line.text().strip();
    if (text.equals(SIMULATED)) {
      output.event(
          new Event(Event.Kind.SIMULATED, "Concord's Bluetooth simulator", DeviceTime.NONE));
    }
    if (text.startsWith("#")) {
      return;
    }
    try {
      read(NOTIFICATION.matcher(text));
    } catch (BadLineException bad) {
      // It may have held beats.
      heartRate.breakRun();
      throw bad;
    }
  }

  private void read(Matcher notification) throws BadLineException {
    String hex = notification.matches() ? notification.group(2).replaceAll("[ :-]", "") : "";
    if (hex.isEmpty() || hex.length() % 2 != 0) {
      throw new BadLineException("is not a characteristic's id and a payload in hexadecimal");
    }
    ByteBuffer payload =
        ByteBuffer.wrap(HexFormat.of().parseHex(hex)).order(ByteOrder.LITTLE_ENDIAN);
    try {
      switch (notification.group(1).toLowerCase(Locale.ROOT)) {
        case "2a5f" -> emit(OximeterReading.continuous(payload));
        case "2a5e" -> emit(OximeterReading.spotCheck(payload));
        case "2a37" -> heartRate.read(payload, arrival);
        default ->
            throw new BadLineException("its characteristic is not an oximeter's or a heart rate");
      }
    } catch (BufferUnderflowException cut) {
      throw new BadLineException("its payload is shorter than its flags demand");
    }
  }

  private void emit(OximeterReading reading) {
    DeviceTime time = arrival.<DeviceTime>map(DeviceTime.Counter::new).orElse(reading.time());
    output.accepted(time);
    if (reading.isDemonstration()) {
      output.event(new Event(Event.Kind.SIMULATED, "the oximeter's demonstration mode", time));
    }
    // A spot check that bears a time may be an old one, and nothing tells how its clock is set.
    Map<String, Quality> timing =
        time.equals(reading.time()) || reading.time().equals(DeviceTime.NONE)
            ? Map.of()
            : Map.of("time_not_known", Quality.QUESTIONABLE);
    reading.samples(time).forEach(sample -> output.sample(sample.flagged(timing)));
  }
}

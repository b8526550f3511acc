package concord.monitors.internal.ge;

import concord.api.DeviceTime;
import concord.api.Event;
import concord.api.Output;
import concord.api.Waveform;
import concord.monitors.internal.common.Term;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Reads blocks of waves. Only a record's second is known, so blocks are laid end to end, and moved
 * wherever that would have one end outside the second in which it was sent.
 */
final class S5Waves {
  static final int PLETH = 8;
  static final int CO2 = 9;
  static final int PLETH_HZ = 100;
  static final int SAMPLES_AT = 6;

  private static final int CO2_HZ = 25;
  private static final int GAP = 1;
  private static final long SECOND_MILLIS = 1000;

  /** The monitor's clock and its sampling may differ by this much before a block is moved back. */
  private static final long SLACK_MILLIS = 500;

  private final Output output;
  private final Map<Integer, Long> endMillis = new HashMap<>();

  S5Waves(Output output) {
    this.output = output;
  }

  void read(S5Record.Entry entry, long sentSeconds) {
    ByteBuffer data = entry.data();
    int count = data.capacity() < SAMPLES_AT ? 0 : data.getShort(0);
    if ((entry.type() != PLETH && entry.type() != CO2)
        || count <= 0
        || SAMPLES_AT + 2 * count > data.capacity()) {
      return;
    }
    boolean isPleth = entry.type() == PLETH;
    int rateHz = isPleth ? PLETH_HZ : CO2_HZ;
    long length = count * SECOND_MILLIS / rateHz;
    long earliest = sentSeconds * SECOND_MILLIS;
    long following = endMillis.getOrDefault(entry.type(), 0L) + length;
    boolean fits = following >= earliest && following <= earliest + SECOND_MILLIS + SLACK_MILLIS;
    long end = fits ? following : earliest;
    endMillis.put(entry.type(), end);
    DeviceTime start = S5Record.time(0).plus(Duration.ofMillis(end - length));
    if ((data.getShort(2) & GAP) != 0 && fits) {
      output.event(new Event(Event.Kind.NOTE, "the monitor left a gap in a wave", start));
    }
    double[] values =
        IntStream.range(0, count)
            .map(at -> data.getShort(SAMPLES_AT + 2 * at))
            .mapToDouble(
                value ->
                    value <= DisplayedValues.NO_VALUE
                        ? Double.NaN
                        : isPleth ? value : value / 100.0)
            .toArray();
    output.waveform(
        new Waveform(
            isPleth ? Term.PLETH_WAVE.channel() : Term.CO2_WAVE.inPercent().orElseThrow(),
            start,
            rateHz,
            values));
  }
}

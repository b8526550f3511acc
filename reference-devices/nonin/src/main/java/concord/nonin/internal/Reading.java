package concord.nonin.internal;

import concord.api.Channel;
import concord.api.DeviceTime;
import concord.api.Output;
import concord.api.Quality;
import concord.api.Quantity;
import concord.api.Sample;
import java.util.List;
import java.util.Set;

/** The two numbers that every format carries. */
record Reading(int spo2, int pulse) {
  static final Channel SPO2 = Channel.of(Quantity.SPO2);
  static final Channel PULSE = Channel.of(Quantity.PULSE);
  static final int NO_SPO2 = 127;
  static final int NO_PULSE = 511;

  private static final int FASTEST_PULSE = 321;

  /**
   * The pulse has nine bits: two in one byte and seven in the next, so the first counts in 128s.
   */
  static Reading of(int spo2, int pulseHigh, int pulseLow) {
    return new Reading(spo2 & 0x7f, ((pulseHigh & 0x03) << 7) | (pulseLow & 0x7f));
  }

  boolean isPossible() {
    return (spo2 <= 100 || spo2 == NO_SPO2) && (pulse <= FASTEST_PULSE || pulse == NO_PULSE);
  }

  void emit(Output output, DeviceTime time, Set<Condition> conditions) {
    for (Sample sample :
        List.of(sample(SPO2, spo2, NO_SPO2, time), sample(PULSE, pulse, NO_PULSE, time))) {
      Sample judged = isPossible() ? sample : sample.flagged("impossible", Quality.INVALID);
      for (Condition condition : conditions) {
        judged = condition.judge(judged);
      }
      output.sample(judged);
    }
  }

  private static Sample sample(Channel channel, int value, int none, DeviceTime time) {
    return value == none || value == 0
        ? Sample.missing(channel, time)
        : Sample.of(channel, value, time);
  }
}

package concord.masimo.internal;

import concord.api.Channel;
import concord.api.Quality;
import concord.api.Sample;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * The bits of EXC. Those up to 0x400 are in the Rad-8 manual; the rest come from a third party's
 * notes on the Radical-7. The quality given to each is Concord's judgement.
 */
enum Condition {
  NO_SENSOR(0x1, Quality.INVALID),
  SENSOR_DEFECTIVE(0x2, Quality.INVALID),
  LOW_PERFUSION(0x4, Quality.QUESTIONABLE),
  PULSE_SEARCH(0x8, Quality.QUESTIONABLE),
  INTERFERENCE(0x10, Quality.QUESTIONABLE),
  SENSOR_OFF(0x20, Quality.INVALID),
  AMBIENT_LIGHT(0x40, Quality.QUESTIONABLE),
  SENSOR_UNRECOGNISED(0x80, Quality.INVALID),
  SENSOR_INCOMPATIBLE(0x100, Quality.INVALID),
  LOW_SIGNAL_IQ(0x400, Quality.QUESTIONABLE),
  NO_CABLE(0x1000, Quality.INVALID),
  CABLE_EXPIRED(0x2000, Quality.QUESTIONABLE),
  CABLE_INCOMPATIBLE(0x4000, Quality.INVALID),
  CABLE_UNRECOGNISED(0x8000, Quality.INVALID),
  CABLE_DEFECTIVE(0x10000, Quality.INVALID),
  SENSOR_CALIBRATING(0x20000, Quality.QUESTIONABLE),
  SENSOR_EXPIRED(0x40000, Quality.QUESTIONABLE),
  EMITTER_TEMPERATURE(0x80000, Quality.QUESTIONABLE),
  SENSOR_CURRENT(0x100000, Quality.QUESTIONABLE),
  LOW_SPCO_CONFIDENCE(0x200000, Quality.QUESTIONABLE),
  LOW_SPMET_CONFIDENCE(0x400000, Quality.QUESTIONABLE);

  /** The bit that says the SET algorithm is running, which is normal. */
  static final long FULL_SET_MODE = 0x800;

  private static final long KNOWN =
      Stream.of(values()).mapToLong(condition -> condition.mask).sum() | FULL_SET_MODE;

  private final long mask;
  private final Quality quality;

  Condition(long mask, Quality quality) {
    this.mask = mask;
    this.quality = quality;
  }

  /** The sample with a flag for each condition in the bits that concerns it. */
  static Sample judge(Sample sample, long bits) {
    Sample judged = sample;
    for (Condition condition : values()) {
      if ((bits & condition.mask) != 0 && condition.concerns(sample.channel())) {
        judged = judged.flagged(condition.name().toLowerCase(Locale.ROOT), condition.quality);
      }
    }
    return (bits & ~KNOWN) == 0
        ? judged
        : judged.flagged("unknown_exception", Quality.QUESTIONABLE);
  }

  private boolean concerns(Channel channel) {
    return switch (this) {
      case LOW_SPCO_CONFIDENCE -> channel.equals(Parameter.SPCO.channel());
      case LOW_SPMET_CONFIDENCE -> channel.equals(Parameter.SPMET.channel());
      default -> true;
    };
  }
}

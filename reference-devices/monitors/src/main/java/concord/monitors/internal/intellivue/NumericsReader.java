package concord.monitors.internal.intellivue;

import concord.api.Channel;
import concord.api.DeviceTime;
import concord.api.Output;
import concord.api.Quality;
import concord.api.Quantity;
import concord.api.Sample;
import concord.monitors.internal.common.DataOrigin;
import concord.monitors.internal.common.MonitorChannels;
import concord.monitors.internal.common.Term;
import java.nio.ByteBuffer;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** Turns numerics into samples. */
final class NumericsReader {
  /** The monitor repeats the last cuff pressure in every result, without its time. */
  private static final Set<Term> SPOT =
      EnumSet.of(Term.CUFF_SYSTOLIC, Term.CUFF_DIASTOLIC, Term.CUFF_MEAN);

  private final MonitorChannels channels;
  private final Sources sources;
  private final DataOrigin origin;
  private final Output output;
  private final Map<Channel, Sample> latest = new HashMap<>();
  private boolean isDemonstration;

  private record Numeric(int code, MeasurementState state, int unit, double value) {
    static Numeric read(ByteBuffer from) {
      return new Numeric(
          from.getChar(),
          new MeasurementState(from.getChar()),
          from.getChar(),
          MonitorObject.readFloat(from));
    }
  }

  NumericsReader(MonitorChannels channels, Sources sources, DataOrigin origin, Output output) {
    this.channels = channels;
    this.sources = sources;
    this.origin = origin;
    this.output = output;
  }

  /** While the monitor says that it is in that mode, no value counts, whatever its own state. */
  void setDemonstration(boolean demonstration) {
    isDemonstration = demonstration;
  }

  /** What comes next may be from another monitor. */
  void forget() {
    latest.clear();
  }

  /** Whether any oximeter's latest value has a number. */
  boolean hasSaturation() {
    return latest.values().stream()
        .anyMatch(
            sample ->
                sample.channel().quantity().equals(Quantity.SPO2) && !Double.isNaN(sample.value()));
  }

  void read(MonitorObject object, DeviceTime time) {
    String source = sources.of(object);
    for (Numeric numeric :
        object.values(MonitorObject.NUMERIC, MonitorObject.NUMERICS, Numeric::read)) {
      if (numeric.state().isDemonstration()) {
        origin.demonstration(time);
      }
      Term term = Term.withCode(numeric.code()).filter(known -> !known.isWave()).orElse(null);
      if (term == null) {
        continue;
      }
      Map<String, Quality> flags = numeric.state().flags();
      if (isDemonstration) {
        flags.put("demo", Quality.INVALID);
      }
      if (SPOT.contains(term)) {
        flags.put("time_not_known", Quality.QUESTIONABLE);
      }
      channels
          .sample(term, source, numeric.value(), MonitorChannels.unit(numeric.unit()), time)
          .ifPresent(sample -> emit(sample.flagged(flags), SPOT.contains(term)));
    }
  }

  /** A poll that is renewed may repeat a result. */
  private void emit(Sample sample, boolean isSpot) {
    Sample before = latest.put(sample.channel(), sample);
    boolean isRepeat =
        before != null
            && (isSpot
                ? Double.compare(before.value(), sample.value()) == 0
                : before.time().equals(sample.time()));
    if (!isRepeat) {
      output.sample(sample);
    }
  }
}

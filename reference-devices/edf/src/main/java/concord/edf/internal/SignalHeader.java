package concord.edf.internal;

import concord.signal.measurement.Signal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What the header says of one signal.
 *
 * @param marksGaps whether its lowest digital value stands for no value, as in Concord's own files
 * @param samples in each record
 */
record SignalHeader(
    String label,
    String unit,
    double physicalMin,
    double physicalMax,
    double digitalMin,
    double digitalMax,
    boolean marksGaps,
    int samples) {
  static final int BYTES = 256;
  static final String ANNOTATIONS = "EDF Annotations";

  /** EDF has no mark for "no value", so Concord says this in the field about filters. */
  static final String GAP_NOTE = "The digital minimum is no value";

  /** Each field is given for all signals before the next. */
  static List<SignalHeader> parse(byte[] bytes, int count) {
    Fields labels = new Fields(bytes, 0);
    Fields units = new Fields(bytes, 96 * count);
    List<Fields> limits =
        IntStream.range(0, 4)
            .mapToObj(field -> new Fields(bytes, (104 + 8 * field) * count))
            .toList();
    Fields filters = new Fields(bytes, 136 * count);
    Fields samples = new Fields(bytes, 216 * count);
    List<SignalHeader> signals = new ArrayList<>();
    for (int at = 0; at < count; at++) {
      double[] range =
          limits.stream()
              .mapToDouble(limit -> limit.number(8, "range of a signal", -1e99, 1e99))
              .toArray();
      signals.add(
          new SignalHeader(
              labels.text(16),
              units.text(8),
              range[0],
              range[1],
              range[2],
              range[3],
              filters.text(80).contains(GAP_NOTE),
              (int) samples.number(8, "number of samples in a record", 0, 1e7)));
    }
    return signals;
  }

  boolean isAnnotations() {
    return label.matches("[EB]DF Annotations");
  }

  /** Without a range there is no telling what its numbers stand for. */
  boolean hasScale() {
    return digitalMax > digitalMin && physicalMax != physicalMin;
  }

  Signal.Source source(double recordSeconds) {
    return new Signal.Source(
        label, label, unit.matches("[-?]*") ? "" : unit, samples / recordSeconds, Math.abs(gain()));
  }

  double physical(int digital) {
    return marksGaps && digital == digitalMin
        ? Double.NaN
        : physicalMin + (digital - digitalMin) * gain();
  }

  private double gain() {
    return (physicalMax - physicalMin) / (digitalMax - digitalMin);
  }
}

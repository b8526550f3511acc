package concord.spo2.internal;

/** Arithmetic on a window of values. */
final class Series {
  private Series() {}

  static double mean(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return sum / values.length;
  }

  static double rms(double[] values) {
    return Math.sqrt(dot(values, values) / values.length);
  }

  /** The correlation of two signals whose means are zero. */
  static double correlation(double[] first, double[] second) {
    return dot(first, second) / Math.sqrt(dot(first, first) * dot(second, second));
  }

  private static double dot(double[] first, double[] second) {
    double sum = 0;
    for (int at = 0; at < first.length; at++) {
      sum += first[at] * second[at];
    }
    return sum;
  }
}

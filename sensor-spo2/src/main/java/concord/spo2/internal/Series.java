package concord.spo2.internal;

import java.util.Arrays;
import java.util.stream.IntStream;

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

  /** Each value becomes the weighted mean of those around it. */
  static double[] smoothed(double[] values, double[] weights) {
    double total = weights.length * mean(weights);
    double[] smooth = new double[values.length];
    for (int at = 0; at < values.length; at++) {
      int start = at - weights.length / 2;
      int from = Math.max(0, start);
      smooth[at] =
          dot(
                  values,
                  from,
                  weights,
                  from - start,
                  Math.min(values.length, start + weights.length) - from)
              / total;
    }
    return smooth;
  }

  /** NaN of no values. */
  static double median(double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return sorted.length == 0
        ? Double.NaN
        : (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }

  /** Takes their mean off the values themselves. */
  static double[] centred(double[] values) {
    double mean = mean(values);
    for (int at = 0; at < values.length; at++) {
      values[at] -= mean;
    }
    return values;
  }

  /** Centres the values themselves, and scales them to a sum of squares of 1. */
  static double[] standardised(double[] values) {
    double scale = 1 / Math.sqrt(dot(centred(values), values));
    for (int at = 0; at < values.length; at++) {
      values[at] *= scale;
    }
    return values;
  }

  /** Of values that are centred. */
  static double skew(double[] values) {
    double cubes = 0;
    for (double value : values) {
      cubes += value * value * value;
    }
    return cubes / values.length / Math.pow(rms(values), 3);
  }

  static int placeOfMax(double[] values, int from, int to) {
    int place = from;
    for (int at = from; at < to; at++) {
      place = values[at] > values[place] ? at : place;
    }
    return place;
  }

  /** From the least of some values to the greatest. */
  static double range(double[] values, int from, int to) {
    double least = values[from];
    double most = least;
    for (int at = from; at < to; at++) {
      least = values[at] < least ? values[at] : least;
      most = values[at] > most ? values[at] : most;
    }
    return most - least;
  }

  /** From trough to crest in each of as many pieces as are at least so long; smallest first. */
  static double[] swings(double[] values, double leastLength) {
    double[] swings = new double[Math.max(1, (int) (values.length / leastLength))];
    for (int piece = 0; piece < swings.length; piece++) {
      int from = piece * values.length / swings.length;
      int to = (piece + 1) * values.length / swings.length;
      swings[piece] = range(values, from, to);
    }
    Arrays.sort(swings);
    return swings;
  }

  /** Where the parabola through three evenly spaced values peaks, in steps from the middle one. */
  static double vertex(double before, double middle, double after) {
    double curvature = before - 2 * middle + after;
    return curvature < 0 ? (before - after) / (2 * curvature) : 0;
  }

  /** The weights of a Hann window. */
  static double[] hann(int size) {
    return IntStream.range(0, size)
        .mapToDouble(at -> 0.5 - 0.5 * Math.cos(2 * Math.PI * at / (size - 1)))
        .toArray();
  }

  static double dot(double[] first, double[] second) {
    return dot(first, 0, second, 0, first.length);
  }

  /** Of two runs. It keeps four sums, since each addition to one must wait for the last. */
  static double dot(double[] first, int firstFrom, double[] second, int secondFrom, int length) {
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    int at = 0;
    for (; at < length - 3; at += 4) {
      a += first[firstFrom + at] * second[secondFrom + at];
      b += first[firstFrom + at + 1] * second[secondFrom + at + 1];
      c += first[firstFrom + at + 2] * second[secondFrom + at + 2];
      d += first[firstFrom + at + 3] * second[secondFrom + at + 3];
    }
    for (; at < length; at++) {
      a += first[firstFrom + at] * second[secondFrom + at];
    }
    return a + b + c + d;
  }
}

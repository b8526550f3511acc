package concord.spo2.internal;

/** One frequency's share of a signal, as a complex amplitude. */
record Phasor(double real, double imaginary) {
  /** That of a tapered window, scaled so that a sine gives its own amplitude. */
  static Phasor of(double[] values, double[] taper, double cyclesPerSample) {
    double cosine = Math.cos(2 * Math.PI * cyclesPerSample);
    double newer = 0;
    double older = 0;
    double weight = 0;
    for (int at = 0; at < values.length; at++) {
      double next = values[at] * taper[at] + 2 * cosine * newer - older;
      older = newer;
      newer = next;
      weight += taper[at] / 2;
    }
    return new Phasor(
        (newer - cosine * older) / weight,
        Math.sin(2 * Math.PI * cyclesPerSample) * older / weight);
  }

  double power() {
    return dot(this);
  }

  /** The part that is in phase with another, times the other's amplitude. */
  double dot(Phasor other) {
    return real * other.real + imaginary * other.imaginary;
  }
}

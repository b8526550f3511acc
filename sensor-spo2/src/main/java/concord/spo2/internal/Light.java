package concord.spo2.internal;

/**
 * What one line says: the photodiode's counts under each LED and under neither, and the
 * accelerometer's reading. A board that sends only the first of these fields has no more.
 */
final class Light {
  static final int RED = 0;
  static final int INFRARED = 1;
  static final int AMBIENT = 2;
  static final int AX = 3;

  private final double[] fields;

  Light(double[] fields) {
    this.fields = fields;
  }

  /** Callers share the array. */
  double[] fields() {
    return fields;
  }

  double red() {
    return fields[RED];
  }

  double infrared() {
    return fields[INFRARED];
  }

  Light withColours(double red, double infrared) {
    double[] other = fields.clone();
    other[RED] = red;
    other[INFRARED] = infrared;
    return new Light(other);
  }
}

package concord.spo2.internal;

/**
 * What one line says: the photodiode's counts under each LED and under neither, and the
 * accelerometer's reading. What a board does not send is zero.
 */
record Light(double red, double infrared, double ambient, double ax, double ay, double az) {
  Light withColours(double otherRed, double otherInfrared) {
    return new Light(otherRed, otherInfrared, ambient, ax, ay, az);
  }
}

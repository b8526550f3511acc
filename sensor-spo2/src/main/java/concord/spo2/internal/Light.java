package concord.spo2.internal;

/** What the photodiode counted under each LED. */
record Light(double red, double infrared) {}

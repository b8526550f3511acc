package concord.spo2.internal;

import concord.api.DeviceTime;
import java.time.Duration;

/** What a method found in one window. Numbers are NaN where there is no pulse to measure. */
record Estimate(
    DeviceTime middle,
    Duration window,
    double ratio,
    double pulsePerMinute,
    double perfusionPercent,
    SignalQuality verdict) {
  static Estimate none(DeviceTime middle, Duration window, SignalQuality verdict) {
    return new Estimate(middle, window, Double.NaN, Double.NaN, Double.NaN, verdict);
  }
}

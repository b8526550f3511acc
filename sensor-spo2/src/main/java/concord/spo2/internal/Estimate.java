package concord.spo2.internal;

import concord.api.DeviceTime;
import java.time.Duration;
import java.util.List;

/**
 * What an analysis found in one window. Numbers are NaN where there is no pulse to measure.
 *
 * @param doubts flags that make the estimate questionable
 */
record Estimate(
    DeviceTime middle,
    Duration window,
    double ratio,
    double pulsePerMinute,
    double perfusionPercent,
    List<String> doubts) {}

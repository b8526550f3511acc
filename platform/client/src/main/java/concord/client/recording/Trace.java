package concord.client.recording;

import java.util.List;

/**
 * A channel over a span, thinned to what a screen can show. The extremes are kept, and NaN marks a
 * gap.
 *
 * @param seconds since the recording's start
 * @param values the good ones
 * @param doubted those that have a number but are not good
 */
public record Trace(
    String channel,
    String label,
    String unit,
    List<Double> seconds,
    List<Double> values,
    List<Double> doubted) {}

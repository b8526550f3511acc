package concord.analysis.internal.bench;

import concord.analysis.internal.criteria.Criteria;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * What to characterise.
 *
 * @param channel as {@code device.channel}
 * @param reference an analyser's channel, whose plateaus give the levels
 * @param levels those of the plateaus in turn, where nothing else tells them
 * @param pressure in mmHg, of which the levels are percentages
 * @param period of a calibration
 */
public record BenchPlan(
    String channel,
    String recording,
    Optional<String> reference,
    List<Double> levels,
    Optional<Double> pressure,
    Optional<String> otherRecording,
    Optional<String> otherChannel,
    Duration period,
    List<Criteria> criteria) {}

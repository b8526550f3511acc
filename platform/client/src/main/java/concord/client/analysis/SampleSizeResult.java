package concord.client.analysis;

/**
 * How large a study must be.
 *
 * @param pairs in all
 * @param power the share of simulated studies of this size that succeed
 */
public record SampleSizeResult(int subjects, long pairs, double power) {}

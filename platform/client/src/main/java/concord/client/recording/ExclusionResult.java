package concord.client.recording;

import java.util.OptionalLong;

/**
 * An exclusion that has just been made.
 *
 * @param values how many it covers; empty while the recording runs
 * @param description what is left out, in words
 */
public record ExclusionResult(OptionalLong values, String description) {}

package concord.client.exchange;

import java.util.Optional;

/**
 * What a pull brought for one subject.
 *
 * @param draws how many are new, corrected or retracted
 * @param recording the one that holds them; empty if there are none
 */
public record PullResult(String subject, int draws, Optional<String> recording) {}

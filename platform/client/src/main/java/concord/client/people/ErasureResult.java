package concord.client.people;

import java.util.List;

/**
 * What an erasure removes, or has removed, and what it cannot.
 *
 * @param removed the recordings or, where the values are kept, the raw journals
 * @param remaining what the study still holds about the subject, in words
 * @param copies where data of theirs may have gone, in words
 */
public record ErasureResult(List<String> removed, List<String> remaining, List<String> copies) {}

package concord.core.internal.store;

import java.util.Optional;

/**
 * A test sample that a comparison considered.
 *
 * @param reference its partner in time, if it has one
 * @param excluded why it is no pair; empty if it is one
 */
public record Candidate(Point test, Optional<Point> reference, Optional<String> excluded) {}

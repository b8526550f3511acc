/** Turns the times that a device or a file shows into UTC. */
@NullMarked
package concord.study.internal.clock;

import org.jspecify.annotations.NullMarked;

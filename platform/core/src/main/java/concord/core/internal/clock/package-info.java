/** From a device's own time to aligned time in UTC. */
@NullMarked
package concord.core.internal.clock;

import org.jspecify.annotations.NullMarked;

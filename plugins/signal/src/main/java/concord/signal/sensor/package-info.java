/** Concord's own line format for prototype sensors. */
@NullMarked
package concord.signal.sensor;

import org.jspecify.annotations.NullMarked;

/** A running recording as its operator sees and controls it. */
@NullMarked
package concord.capture.internal.live;

import org.jspecify.annotations.NullMarked;

/** A running recording as its operator sees it. */
@NullMarked
package concord.core.internal.live;

import org.jspecify.annotations.NullMarked;

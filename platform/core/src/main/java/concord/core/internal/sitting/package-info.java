/** A recording as its operator leads it, from the command line or the console. */
@NullMarked
package concord.core.internal.sitting;

import org.jspecify.annotations.NullMarked;

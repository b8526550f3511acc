/** Finds out what is on a port, by listening alone. */
@NullMarked
package concord.core.internal.probe;

import org.jspecify.annotations.NullMarked;

/** Pairs a test channel with a reference channel in time, and measures their agreement. */
@NullMarked
package concord.core.internal.align;

import org.jspecify.annotations.NullMarked;

/** Reads pairs from a user's table. */
@NullMarked
package concord.analysis.internal.table;

import org.jspecify.annotations.NullMarked;

/** Decoded values and pairs as CSV. */
@NullMarked
package concord.exchange.internal.table;

import org.jspecify.annotations.NullMarked;

/** Runs exporters, and notes in the ledger what left. */
@NullMarked
package concord.exchange.internal.export;

import org.jspecify.annotations.NullMarked;

/** Hands a study's data to exporters, and notes in the ledger what left. */
@NullMarked
package concord.core.internal.export;

import org.jspecify.annotations.NullMarked;

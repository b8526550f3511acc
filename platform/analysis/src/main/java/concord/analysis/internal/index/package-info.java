/** The H2 index, which is rebuilt from the ledger and the sample files whenever needed. */
@NullMarked
package concord.analysis.internal.index;

import org.jspecify.annotations.NullMarked;

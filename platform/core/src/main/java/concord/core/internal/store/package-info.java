/** The H2 index: a workbench that is rebuilt from the ledger and the sample files at need. */
@NullMarked
package concord.core.internal.store;

import org.jspecify.annotations.NullMarked;

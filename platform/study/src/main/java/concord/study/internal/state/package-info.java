/** What the ledger's entries add up to: subjects, recordings, runs and rights. */
@NullMarked
package concord.study.internal.state;

import org.jspecify.annotations.NullMarked;

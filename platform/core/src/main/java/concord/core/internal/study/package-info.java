/** The study folder and its ledger. The records here are stored as JSON, key for component. */
@NullMarked
package concord.core.internal.study;

import org.jspecify.annotations.NullMarked;

/** The hash chain: how entries are written, read and signed. */
@NullMarked
package concord.study.internal.ledger;

import org.jspecify.annotations.NullMarked;

/** The events of the ledger. They are stored as JSON, so a component must never be renamed. */
@NullMarked
package concord.study.internal.event;

import org.jspecify.annotations.NullMarked;

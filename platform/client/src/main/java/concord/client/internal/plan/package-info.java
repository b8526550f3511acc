/** A study's analysis plan: its file, and its versions in the ledger. */
@NullMarked
package concord.client.internal.plan;

import org.jspecify.annotations.NullMarked;

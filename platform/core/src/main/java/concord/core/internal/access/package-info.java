/** Accounts and log-ins. */
@NullMarked
package concord.core.internal.access;

import org.jspecify.annotations.NullMarked;
